// On the graph of cypher-examples/trains.cypher
MATCH (home:Station {name: 'Seaview'}), (college:Station {name: 'College'})
CALL path.journeys(home, college, {from: '8:00', relationshipTypes: 'RUNS'})
YIELD departure, arrival, transfers, rides, optimal
RETURN departure, arrival, transfers, rides, optimal
