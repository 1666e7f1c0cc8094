// On the graph of cypher-examples/dinner.cypher
MATCH (ana:Friend {name: 'Ana'})
CALL social.stgq(ana, 3, 2, {relationshipWeightProperty: 'distance', from: 19, to: 23})
YIELD members, startTime, optimal
RETURN members, startTime, optimal
