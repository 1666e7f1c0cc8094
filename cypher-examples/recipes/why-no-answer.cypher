// A call without rows has a reason. Add .stats to its name to read it. Run wildfire.cypher first.
MATCH (reading:Reading)
WITH collect(reading) AS tasks
CALL siot.hae.stats(tasks, 5, 2, {minAccuracy: 0.9})
YIELD status, reason
RETURN status, reason;
