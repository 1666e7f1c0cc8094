// Ratings from one to five stars.
UNWIND [['Tam', 'Uma', 5], ['Tam', 'Uma', 4], ['Uma', 'Vic', 4], ['Tam', 'Vic', 2]] AS rating
MERGE (rater:Rater {name: rating[0]})
MERGE (rated:Rater {name: rating[1]})
MERGE (rater)-[:RATED {stars: rating[2]}]->(rated);

// Trust lies between 0 and 1, so scale the mean of each pair's ratings to that.
MATCH (rater:Rater)-[rating:RATED]->(rated:Rater)
WITH rater, rated, avg(rating.stars) AS stars
MERGE (rater)-[opinion:TRUSTS]->(rated)
SET opinion.trust = (stars - 1) / 4;

// With no weight on intimacy and role, neither needs to be stored.
MATCH (tam:Rater {name: 'Tam'}), (vic:Rater {name: 'Vic'})
CALL trust.mfpbHostp(tam, vic, {weights: {trust: 1}})
YIELD path, trust
RETURN path, trust;
