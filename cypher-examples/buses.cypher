// Three hotels, two sights and the morning buses. Which hotel and sight are closest for 5 euros?
UNWIND [
  ['Harbour Hotel', 'Market', 1, '08:00', '08:10', 2.0, 1.5],
  ['Market', 'Museum', 1, '08:10', '08:20', 1.5, 1.0],
  ['Harbour Hotel', 'Museum', 2, '08:05', '08:12', 3.0, 9.0],
  ['Park Hotel', 'Market', 3, '08:15', '08:27', 2.5, 1.5],
  ['Market', 'Castle', 4, '08:30', '08:45', 3.0, 2.0],
  ['Market', 'Museum', 5, '08:40', '08:50', 1.5, 1.0],
  ['Station Hotel', 'Bridge', 6, '08:20', '08:35', 4.0, 2.0],
  ['Bridge', 'Castle', 6, '08:35', '08:50', 3.5, 2.0]
] AS leg
WITH leg, {
  `Harbour Hotel`: [0.0, 0.0], `Park Hotel`: [1.0, 2.0], `Station Hotel`: [9.0, 4.0],
  Market: [2.0, 0.0], Museum: [3.0, -0.5], Castle: [4.0, 2.0], Bridge: [6.5, 2.5]
} AS places
MERGE (a:BusStop {name: leg[0], location: point({x: places[leg[0]][0], y: places[leg[0]][1]})})
MERGE (b:BusStop {name: leg[1], location: point({x: places[leg[1]][0], y: places[leg[1]][1]})})
MERGE (a)-[bus:BUS {trip: leg[2]}]->(b)
SET bus.departure = localtime(leg[3]), bus.arrival = localtime(leg[4]),
    bus.rideTime = duration.between(localtime(leg[3]), localtime(leg[4])),
    bus.km = leg[5], bus.fare = leg[6];

// The express from the harbour is the shortest ride, but it is over the budget.
CALL path.tmcKcp(
  COLLECT { MATCH (s:BusStop) WHERE s.name ENDS WITH 'Hotel' RETURN s },
  COLLECT { MATCH (s:BusStop) WHERE s.name IN ['Museum', 'Castle'] RETURN s },
  3,
  {relationshipTypes: 'BUS', relationshipWeightProperty: 'km', constraints: {fare: 5},
   from: '8:00', to: '9:00'})
YIELD path, totalCost, totals, arrival, optimal
RETURN path, totalCost AS km, totals.fare AS fare, arrival, optimal;
