// Colleagues who have worked together, and their diaries, kept in several time zones.
UNWIND [
  ['Hana', ['Ivo', 'Jun', 'Kim'], [['Stand-up', '08:00Z', '09:30Z']]],
  ['Ivo', ['Jun', 'Lea'], [['Review', '11:00+02:00', '12:45+02:00']]],
  ['Jun', ['Kim', 'Lea'], [['Stand-up', '08:00Z', '09:30Z'], ['Call', '07:00-05:00', '08:00-05:00']]],
  ['Kim', ['Lea'], [['Site visit', '06:00Z', '18:00Z']]],
  ['Lea', [], []]
] AS row
MERGE (colleague:Colleague {name: row[0]})
FOREACH (name IN row[1] |
  MERGE (other:Colleague {name: name})
  MERGE (colleague)-[:WORKED_WITH]->(other))
FOREACH (entry IN row[2] |
  MERGE (event:Event {name: entry[0]})
  SET event.start = datetime('2027-03-01T' + entry[1]), event.end = datetime('2027-03-01T' + entry[2])
  MERGE (colleague)-[:ATTENDS]->(event));

// The date of Hana's workshop is fixed. Which three should be there, if all must know each other?
MATCH (hana:Colleague {name: 'Hana'})
CALL social.sgq(hana, 3, {relationshipTypes: 'WORKED_WITH', maxStrangers: 0})
YIELD members, totalDistance, paths, optimal
RETURN members, totalDistance, paths, optimal;
