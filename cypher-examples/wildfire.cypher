// A wildfire watch: sensors, what each measures and how well, and which can talk to each other.
UNWIND [
  ['Ridge', {wind: 0.95, smoke: 0.9}, ['Mast']],
  ['Tower', {wind: 0.8, heat: 0.7}, ['Mast', 'Meadow']],
  ['Meadow', {heat: 0.9, rain: 0.85}, ['Creek', 'Mast']],
  ['Creek', {rain: 0.9}, ['Tower', 'Ford']],
  ['Canyon', {smoke: 0.95, heat: 0.95}, ['Ford']],
  ['Cabin', {smoke: 0.65, wind: 0.2}, ['Tower', 'Meadow']],
  ['Ford', {rain: 0.6}, []],
  ['Mast', {}, []]
] AS row
MERGE (sensor:Sensor {name: row[0]})
FOREACH (name IN keys(row[1]) |
  MERGE (reading:Reading {name: name})
  MERGE (sensor)-[skill:CAN_PERFORM]->(reading)
  SET skill.accuracy = row[1][name])
FOREACH (name IN row[2] |
  MERGE (other:Sensor {name: name})
  MERGE (sensor)-[:CONNECTED_TO]->(other));

// Which three sensors measure best, with every two of them at most two hops apart?
MATCH (reading:Reading)
WITH collect(reading) AS tasks
CALL siot.hae(tasks, 3, 2, {minAccuracy: 0.5})
YIELD members, accuracy, paths, optimal
RETURN members, accuracy, paths, optimal;
