// Convene only reads. Rows hold stored nodes, so Cypher can write what you want to keep.
// Run wildfire.cypher first.
MATCH (reading:Reading)
WITH collect(reading) AS tasks
CALL siot.hae(tasks, 3, 2, {minAccuracy: 0.5}) YIELD members, accuracy, optimal
MERGE (team:Team {name: 'Fire watch'})
SET team.accuracy = accuracy, team.optimal = optimal
FOREACH (old IN [(team)<-[membership:MEMBER_OF]-() | membership] | DELETE old)
FOREACH (member IN members | CREATE (member)-[:MEMBER_OF]->(team))
RETURN team, COUNT { (team)<-[:MEMBER_OF]-() } AS members;
