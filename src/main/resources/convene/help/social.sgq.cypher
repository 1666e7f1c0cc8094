// On the graph of cypher-examples/dinner.cypher
MATCH (ana:Friend {name: 'Ana'})
CALL social.sgq(ana, 3, {relationshipWeightProperty: 'distance', maxStrangers: 0})
YIELD members, totalDistance, optimal
RETURN members, totalDistance, optimal
