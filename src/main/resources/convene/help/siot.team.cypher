// On the graph of cypher-examples/project.cypher
MATCH (craft:Craft) WITH collect(craft) AS needs WHERE needs <> []
CALL siot.team(needs, {skillTypes: 'HAS_CRAFT', accuracyProperty: 'level', scales: {level: [0, 5]},
  minAccuracy: 0.6, objective: 'cost', costProperty: 'dayRate'})
YIELD members, assignments, cost, optimal
RETURN members, assignments, cost, optimal
