// A makers' club. Members who built something together are linked.
UNWIND [
  ['Ada', 'Bo', 'Cleo', 'Dev', 'Eli'],
  ['Ada', 'Bo', 'Fay', 'Gus'],
  ['Cleo', 'Dev', 'Hana', 'Ivo'],
  ['Eli', 'Jun', 'Kit'],
  ['Kit', 'Lea']
] AS project
UNWIND range(1, size(project) - 1) AS i
UNWIND project[..i] AS partner
MERGE (a:Maker {name: partner})
MERGE (b:Maker {name: project[i]})
MERGE (a)-[:BUILT_WITH]-(b);

// Which three close-knit circles reach the most members? The largest circle is not among them.
CALL clique.diversifiedTopK(3, {relationshipTypes: 'BUILT_WITH'})
YIELD rank, members, gain, coverage, optimal
RETURN rank, members, gain, coverage, optimal;
