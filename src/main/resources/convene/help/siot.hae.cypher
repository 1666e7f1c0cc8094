// On the graph of cypher-examples/wildfire.cypher
MATCH (reading:Reading) WITH collect(reading) AS tasks WHERE tasks <> []
CALL siot.hae(tasks, 3, 2)
YIELD members, accuracy, optimal
RETURN members, accuracy, optimal
