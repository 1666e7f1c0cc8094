// A morning between the coast and the university. Each line is one trip, as its calls in order.
UNWIND [
  ['Stopper 1', 2.0, [['Seaview', '07:40'], ['Saltmarsh', '07:55'], ['Junction', '08:15'], ['College', '08:50']]],
  ['Stopper 2', 2.0, [['Seaview', '08:10'], ['Saltmarsh', '08:25'], ['Junction', '08:45'], ['College', '09:20']]],
  ['Express', 9.0, [['Seaview', '08:05'], ['Junction', '08:22'], ['Central', '08:35']]],
  ['Tram', 1.0, [['Central', '08:40'], ['Library', '08:46']]],
  ['Bus', 1.5, [['Saltmarsh', '08:30'], ['Library', '09:35']]]
] AS trip
UNWIND range(1, size(trip[2]) - 1) AS i
WITH trip, trip[2][i - 1] AS here, trip[2][i] AS next
MERGE (a:Station {name: here[0]})
MERGE (b:Station {name: next[0]})
MERGE (a)-[leg:RUNS {trip: trip[0]}]->(b)
SET leg.departure = localtime(here[1]), leg.arrival = localtime(next[1]), leg.fare = trip[1];

MATCH (library:Station {name: 'Library'}), (college:Station {name: 'College'})
MERGE (library)-[:PATH {takes: duration('PT3M'), fare: 0}]->(college);

// Leaving Seaview from eight, which journeys to the college are worth taking?
MATCH (home:Station {name: 'Seaview'}), (college:Station {name: 'College'})
CALL path.journeys(home, college, {from: '8:00', relationshipTypes: 'RUNS',
  minTransferTime: duration('PT3M'), walking: {relationshipTypes: 'PATH', durationProperty: 'takes'}})
YIELD path, departure, arrival, transfers, optimal
RETURN path, departure, arrival, transfers, optimal;
