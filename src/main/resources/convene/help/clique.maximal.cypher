// On the graph of cypher-examples/communities.cypher
MATCH ()-[:BUILT_WITH]->() WITH 1 AS found LIMIT 1
CALL clique.maximal({relationshipTypes: 'BUILT_WITH'})
YIELD members
RETURN members LIMIT 25
