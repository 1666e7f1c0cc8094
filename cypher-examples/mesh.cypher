// A factory floor: machines, how well each inspects a part, and which can back up each other.
UNWIND [
  ['Press', {welds: 0.99}, ['Lathe']],
  ['Lathe', {welds: 0.9, paint: 0.6}, ['Mill', 'Robot']],
  ['Mill', {welds: 0.8}, ['Robot', 'Oven']],
  ['Robot', {paint: 0.95}, ['Oven']],
  ['Oven', {paint: 0.7}, ['Belt']],
  ['Belt', {cracks: 0.5}, ['Robot', 'Scanner']],
  ['Scanner', {cracks: 0.9, paint: 0.8}, ['Crane']],
  ['Crane', {cracks: 0.85}, []]
] AS row
MERGE (machine:Machine {name: row[0]})
FOREACH (name IN keys(row[1]) |
  MERGE (check:Inspection {name: name})
  MERGE (machine)-[skill:CAN_PERFORM]->(check)
  SET skill.accuracy = row[1][name])
FOREACH (name IN row[2] |
  MERGE (other:Machine {name: name})
  MERGE (machine)-[:CONNECTED_TO]->(other));

// Which four machines inspect best, if each must be linked to two of the others?
MATCH (check:Inspection)
WITH collect(check) AS tasks
CALL siot.rass(tasks, 4, 2)
YIELD members, accuracy, paths, optimal
RETURN members, accuracy, paths, optimal;
