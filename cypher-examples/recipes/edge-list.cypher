// An edge list from CSV. Copy edges.csv into the server's import folder. Its format: UTF-8, the header
// from,to,distance on line 1, commas between cells, and a point in decimals. For a file with semicolons
// or tabs, change FIELDTERMINATOR to ';' or '\t'.
CREATE CONSTRAINT contact_name IF NOT EXISTS FOR (contact:Contact) REQUIRE contact.name IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///edges.csv' AS row FIELDTERMINATOR ','
MERGE (first:Contact {name: trim(row.from)})
MERGE (second:Contact {name: trim(row.to)})
MERGE (first)-[link:MET]->(second)
// Text that is no number, such as 2,5, is kept as text, so that a call names it in an error.
SET link.distance = coalesce(toFloat(row.distance), row.distance);

MATCH (pia:Contact {name: 'Pia'})
CALL social.sgq(pia, 3, {relationshipTypes: 'MET', relationshipWeightProperty: 'distance'})
YIELD members, totalDistance
RETURN members, totalDistance;
