// Friends, how distant each two feel (1 is close), and the hours at which each is free on Friday.
UNWIND [
  ['Ana', [18, 19, 20, 21, 22], {Ben: 1, Cleo: 2, Dev: 1, Eli: 4}],
  ['Ben', [19, 20, 21], {Cleo: 1, Dev: 2, Fay: 2}],
  ['Cleo', [18, 20, 21, 22], {Eli: 1, Fay: 3}],
  ['Dev', [17, 18], {Gus: 1}],
  ['Eli', [19, 20, 21, 22], {Fay: 2}],
  ['Fay', [21, 22, 23], {}],
  ['Gus', [18, 19, 20, 21], {}]
] AS row
MERGE (friend:Friend {name: row[0]})
SET friend.available = row[1]
FOREACH (name IN keys(row[2]) |
  MERGE (other:Friend {name: name})
  MERGE (friend)-[link:KNOWS]->(other)
  SET link.distance = row[2][name]);

// Whom should Ana invite to a two-hour dinner for four, and when? Nobody meets over one stranger.
MATCH (ana:Friend {name: 'Ana'})
CALL social.stgq(ana, 4, 2, {relationshipWeightProperty: 'distance'})
YIELD members, totalDistance, startTime, endTime, paths, optimal
RETURN members, totalDistance, startTime, endTime, paths, optimal;
