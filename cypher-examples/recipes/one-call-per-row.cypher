// One call for each row of a MATCH; each has the whole time limit. Run dinner.cypher first.
// A row whose call has no answer drops out, unless you write OPTIONAL CALL.
MATCH (host:Friend)
OPTIONAL CALL social.sgq(host, 3, {relationshipWeightProperty: 'distance', maxStrangers: 0})
YIELD members, totalDistance
RETURN host, members, totalDistance
ORDER BY host.name;
