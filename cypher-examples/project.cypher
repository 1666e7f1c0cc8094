// A small firm: its engineers, their day rates, their crafts at levels 1 to 5, and who has worked beside whom.
UNWIND [
  ['Noor', 900, {Java: 5, SQL: 4, Design: 1}, ['Piet', 'Rosa']],
  ['Piet', 450, {Java: 3, Testing: 4}, ['Sven']],
  ['Rosa', 700, {Design: 5, Testing: 2}, ['Tariq']],
  ['Sven', 500, {SQL: 5, Testing: 3}, ['Wen']],
  ['Tariq', 650, {Java: 4, SQL: 2}, []],
  ['Wen', 400, {Design: 3, Java: 2}, []],
  ['Yara', 600, {Testing: 5, SQL: 3, Design: 4}, ['Tariq']]
] AS row
MERGE (engineer:Engineer {name: row[0]})
SET engineer.dayRate = row[1]
FOREACH (name IN keys(row[2]) |
  MERGE (craft:Craft {name: name})
  MERGE (engineer)-[skill:HAS_CRAFT]->(craft)
  SET skill.level = row[2][name])
FOREACH (name IN row[3] |
  MERGE (other:Engineer {name: name})
  MERGE (engineer)-[:WORKED_BESIDE]->(other));

// Who staffs a project most cheaply: a senior and a second hand in Java, and level 3 in SQL, design and testing,
// with every two of them at most two links apart?
MATCH (java:Craft {name: 'Java'})
WITH [{task: java, minAccuracy: 0.8}, {task: java, minAccuracy: 0.4}]
  + COLLECT { MATCH (craft:Craft) WHERE craft <> java RETURN craft ORDER BY craft.name } AS needs
CALL siot.team(needs, {
  skillTypes: 'HAS_CRAFT', accuracyProperty: 'level', scales: {level: [0, 5]}, minAccuracy: 0.6,
  objective: 'cost', costProperty: 'dayRate', relationshipTypes: 'WORKED_BESIDE', maxHops: 2
})
YIELD assignments, cost, paths, optimal
RETURN COLLECT {
  UNWIND assignments AS seat
  WITH seat.member AS member, seat.task AS craft
  MATCH skill = (member)-[:HAS_CRAFT]->(craft) RETURN skill
} AS seats, cost, paths, optimal;
