// Nobody here is linked to anybody directly: people are linked by the films that they made together.
UNWIND [
  ['Low Tide', 2019, ['Nell', 'Omar', 'Pru']],
  ['Night Bus', 2022, ['Nell', 'Omar', 'Rafe']],
  ['The Orchard', 2024, ['Nell', 'Pru', 'Rafe', 'Sana']],
  ['Salt', 2025, ['Sana', 'Teo']]
] AS row
MERGE (film:Film {name: row[0]})
FOREACH (name IN row[2] |
  MERGE (actor:Actor {name: name})
  MERGE (actor)-[:ACTED_IN {year: row[1]}]->(film));

// Whom should Nell ask to a reunion for four? The more films two people share, the closer they are.
MATCH (nell:Actor {name: 'Nell'})
CALL social.sgq(nell, 4, {
  relationshipTypes: 'ACTED_IN', through: 'Film', weightMeaning: 'strength', maxStrangers: 0})
YIELD members, totalDistance, paths, optimal
RETURN members, totalDistance, paths, optimal;
