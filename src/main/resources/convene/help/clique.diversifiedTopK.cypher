// On the graph of cypher-examples/communities.cypher
MATCH ()-[:BUILT_WITH]->() WITH 1 AS found LIMIT 1
CALL clique.diversifiedTopK(3, {relationshipTypes: 'BUILT_WITH'})
YIELD members, coverage, optimal
RETURN members, coverage, optimal LIMIT 25
