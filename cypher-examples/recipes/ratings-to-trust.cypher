// Ratings from one to five stars.
UNWIND [['Tam', 'Uma', 5], ['Tam', 'Uma', 4], ['Uma', 'Vic', 4], ['Tam', 'Vic', 2]] AS rating
MERGE (rater:Rater {name: rating[0]})
MERGE (rated:Rater {name: rating[1]})
MERGE (rater)-[:RATED {stars: rating[2]}]->(rated);

// Each pair's mean rating is one link, and scales maps it onto 0 to 1. Nothing is written.
// With no weight on intimacy and role, neither needs to be stored.
// Cypher allows no aggregation within a call's arguments, so the list is built before it.
MATCH (rater:Rater)-[rating:RATED]->(rated:Rater)
WITH rater, rated, avg(rating.stars) AS stars, head(collect(rating)) AS shown
WITH collect({source: rater, target: rated, trust: stars, path: shown}) AS links
MATCH (tam:Rater {name: 'Tam'}), (vic:Rater {name: 'Vic'})
CALL trust.mfpbHostp(tam, vic, {links: links, weights: {trust: 1}, scales: {trust: [1, 5]}})
YIELD path, trust
RETURN path, trust;
