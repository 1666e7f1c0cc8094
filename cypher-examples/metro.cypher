// A metro of three lines. How can one get to the airport, if a change is worth five minutes?
UNWIND [
  ['Red', ['Westgate', 'Mill', 'Cathedral', 'Exchange', 'Docks', 'Airport'], [3, 3, 3, 4, 6]],
  ['Blue', ['Mill', 'University', 'Exchange', 'Stadium'], [2, 2, 4]],
  ['Green', ['Westgate', 'Zoo', 'University', 'Stadium', 'Airport'], [6, 5, 8, 6]]
] AS line
UNWIND range(0, size(line[2]) - 1) AS i
MERGE (a:MetroStop {name: line[1][i]})
MERGE (b:MetroStop {name: line[1][i + 1]})
MERGE (a)-[:TRACK {line: line[0], minutes: line[2][i]}]->(b);

// Three routes, of which none repeats more than half of an earlier one.
MATCH (a:MetroStop {name: 'Westgate'}), (z:MetroStop {name: 'Airport'})
CALL path.tmcKcp(a, z, 1, {relationshipTypes: 'TRACK', orientation: 'UNDIRECTED', timetable: false,
  relationshipWeightProperty: 'minutes', tripProperty: 'line', transferPenalty: 5,
  topK: 3, maxOverlap: 0.5})
YIELD path, totalLength, transfers, optimal
RETURN path, totalLength AS minutes, transfers, optimal;
