// On the graph of cypher-examples/metro.cypher
MATCH (a:MetroStop {name: 'Westgate'}), (z:MetroStop {name: 'Airport'})
CALL path.tmcKcp(a, z, 1, {relationshipTypes: 'TRACK', orientation: 'UNDIRECTED', timetable: false,
  relationshipWeightProperty: 'minutes', topK: 3, maxOverlap: 0.5})
YIELD path, totalCost, optimal
RETURN path, totalCost, optimal
