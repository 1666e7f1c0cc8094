// On the graph of cypher-examples/communities.cypher
MATCH ()-[:BUILT_WITH]->() WITH 1 AS found LIMIT 1
CALL clique.concepts({relationshipTypes: 'BUILT_WITH'})
YIELD extent, intent
RETURN extent, intent LIMIT 25
