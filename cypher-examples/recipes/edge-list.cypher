// An edge list from CSV. Copy edges.csv into the server's import folder. It must be UTF-8, with commas,
// and with the columns from, to and distance in any order and letter case.
CREATE CONSTRAINT contact_name IF NOT EXISTS FOR (contact:Contact) REQUIRE contact.name IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///edges.csv' AS line
WITH line, [key IN keys(line) WHERE trim(line[key]) <> ''] AS filled
WHERE size(filled) > 0
WITH [column IN ['from', 'to', 'distance'] |
  trim(line[head([key IN filled WHERE toLower(trim(key)) = column])])] AS cells
WITH cells, CASE
  WHEN cells[0] IS NULL OR cells[1] IS NULL THEN 'lacks from or to; the header must be line 1, with commas'
  WHEN cells[0] + cells[1] CONTAINS '\uFFFD' THEN 'is not UTF-8; save the file as that'
END AS problem
// Cypher cannot raise an error of its own, but date() fails with the text that it is given.
WHERE date('line ' + toString(linenumber()) + ' ' + problem) IS NULL
MERGE (first:Contact {name: cells[0]})
MERGE (second:Contact {name: cells[1]})
MERGE (first)-[link:MET]->(second)
// Text that is no number, such as 2,5, is kept as text, so that a call names it in an error.
SET link.distance = coalesce(toFloat(cells[2]), cells[2]);

MATCH (pia:Contact {name: 'Pia'})
CALL social.sgq(pia, 3, {relationshipTypes: 'MET', relationshipWeightProperty: 'distance'})
YIELD members, totalDistance
RETURN members, totalDistance;
