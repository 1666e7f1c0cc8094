// Beside APOC, which takes Convene's nodes as they are. Run wildfire.cypher first.
// Which other sensors are one hop from the team, in case a member fails?
MATCH (reading:Reading)
WITH collect(reading) AS tasks
CALL siot.hae(tasks, 3, 1) YIELD members
CALL apoc.path.subgraphNodes(members, {relationshipFilter: 'CONNECTED_TO', maxLevel: 1}) YIELD node
WITH members, collect(node) AS near
RETURN members, apoc.coll.sort([sensor IN apoc.coll.subtract(near, members) | sensor.name]) AS backups;
