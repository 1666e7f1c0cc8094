// On the graph of cypher-examples/mesh.cypher
MATCH (check:Inspection) WITH collect(check) AS tasks WHERE tasks <> []
CALL siot.rass(tasks, 4, 2)
YIELD members, accuracy, optimal
RETURN members, accuracy, optimal
