// Imports one date of a GTFS feed as (:Stop)-[:CONNECTION]->(:Stop), ready for path.tmcKcp.
// Unzip the feed into import/gtfs, set the date below, and run the statements in order (in Browser,
// put :auto before those that say IN TRANSACTIONS). Running it again replaces the imported legs.
// Cells are found by trimmed header names, so column order, padding and a byte-order mark are fine.
// docs/path.md lists what is not covered.
CREATE INDEX gtfs_stop IF NOT EXISTS FOR (stop:Stop) ON (stop.id);
CREATE INDEX gtfs_platform IF NOT EXISTS FOR (platform:GtfsPlatform) ON (platform.id);
CREATE INDEX gtfs_service IF NOT EXISTS FOR (service:GtfsService) ON (service.id);
CREATE INDEX gtfs_trip IF NOT EXISTS FOR (trip:GtfsTrip) ON (trip.id);
CALL db.awaitIndexes();
MATCH (scratch:GtfsDay|GtfsService|GtfsTrip|GtfsPlatform) DETACH DELETE scratch;

// The date to import, and the day before it, whose late trips run into that date.
WITH date('2027-03-01') AS date
UNWIND [0, -1] AS offset
CREATE (:GtfsDay {date: date + duration({days: offset}), shift: offset * 86400});

// Services by weekday. Leave this statement out if the feed has no calendar.txt.
LOAD CSV WITH HEADERS FROM 'file:///gtfs/calendar.txt' AS line
WITH line, [key IN keys(line) | btrim(key, ' \t"\uFEFF')] AS header
WITH header, [key IN keys(line) | nullIf(btrim(line[key], ' \t"'), '')] AS cells
MATCH (day:GtfsDay)
WITH header, cells, day,
     ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'][day.date.dayOfWeek - 1] AS weekday
WITH [i IN range(0, size(header) - 1) WHERE header[i] = 'service_id' | cells[i]][0] AS service_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'start_date' | cells[i]][0] AS start_date,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'end_date' | cells[i]][0] AS end_date,
     [i IN range(0, size(header) - 1) WHERE header[i] = weekday | cells[i]][0] AS runs, day
WHERE runs = '1' AND date(start_date) <= day.date <= date(end_date)
MERGE (:GtfsService {id: service_id, date: day.date, shift: day.shift});

// Services added or removed on a date. Leave this out if the feed has no calendar_dates.txt.
LOAD CSV WITH HEADERS FROM 'file:///gtfs/calendar_dates.txt' AS line
WITH line, [key IN keys(line) | btrim(key, ' \t"\uFEFF')] AS header
WITH header, [key IN keys(line) | nullIf(btrim(line[key], ' \t"'), '')] AS cells
WITH [i IN range(0, size(header) - 1) WHERE header[i] = 'service_id' | cells[i]][0] AS service_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'date' | cells[i]][0] AS date,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'exception_type' | cells[i]][0] AS exception_type
MATCH (day:GtfsDay {date: date(date)})
MERGE (service:GtfsService {id: service_id, date: day.date, shift: day.shift})
SET service.removed = exception_type = '2';

// A trip that runs on both days is two runs.
LOAD CSV WITH HEADERS FROM 'file:///gtfs/trips.txt' AS line
WITH line, [key IN keys(line) | btrim(key, ' \t"\uFEFF')] AS header
WITH header, [key IN keys(line) | nullIf(btrim(line[key], ' \t"'), '')] AS cells
WITH [i IN range(0, size(header) - 1) WHERE header[i] = 'trip_id' | cells[i]][0] AS trip_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'service_id' | cells[i]][0] AS service_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'route_id' | cells[i]][0] AS route_id
MATCH (service:GtfsService {id: service_id})
WHERE NOT coalesce(service.removed, false)
MERGE (:GtfsTrip {id: trip_id, date: service.date, shift: service.shift, route: route_id});

// Every platform points to its parent station; a stop without one stands for itself.
LOAD CSV WITH HEADERS FROM 'file:///gtfs/stops.txt' AS line
WITH line, [key IN keys(line) | btrim(key, ' \t"\uFEFF')] AS header
WITH header, [key IN keys(line) | nullIf(btrim(line[key], ' \t"'), '')] AS cells
WITH [i IN range(0, size(header) - 1) WHERE header[i] = 'stop_id' | cells[i]][0] AS stop_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'stop_name' | cells[i]][0] AS stop_name,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'stop_lat' | cells[i]][0] AS stop_lat,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'stop_lon' | cells[i]][0] AS stop_lon,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'parent_station' | cells[i]][0] AS parent_station
WHERE stop_id IS NOT NULL
MERGE (platform:GtfsPlatform {id: stop_id})
MERGE (stop:Stop {id: coalesce(parent_station, stop_id)})
MERGE (platform)-[:GTFS_PART_OF]->(stop)
WITH * WHERE parent_station IS NULL
SET stop.name = stop_name,
    stop.location = point({latitude: toFloat(stop_lat), longitude: toFloat(stop_lon)});

// Entrances and boarding areas are no stops of their own.
MATCH (stop:Stop)<-[:GTFS_PART_OF]-() WHERE stop.location IS NULL AND stop.name IS NULL
DETACH DELETE stop;

MATCH (:Stop)-[leg:CONNECTION]->(:Stop) WHERE leg.serviceDate IS NOT NULL
CALL (leg) { DELETE leg } IN TRANSACTIONS;

// One leg for each two calls in a row. Times are seconds since the date's midnight, and a call
// without times gets them evenly between the timed calls around it.
LOAD CSV WITH HEADERS FROM 'file:///gtfs/stop_times.txt' AS line
WITH line, [key IN keys(line) | btrim(key, ' \t"\uFEFF')] AS header
WITH header, [key IN keys(line) | nullIf(btrim(line[key], ' \t"'), '')] AS cells
WITH [i IN range(0, size(header) - 1) WHERE header[i] = 'trip_id' | cells[i]][0] AS trip_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'stop_id' | cells[i]][0] AS stop_id,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'stop_sequence' | cells[i]][0] AS stop_sequence,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'arrival_time' | cells[i]][0] AS arrival_time,
     [i IN range(0, size(header) - 1) WHERE header[i] = 'departure_time' | cells[i]][0] AS departure_time
MATCH (trip:GtfsTrip {id: trip_id})
MATCH (:GtfsPlatform {id: stop_id})-[:GTFS_PART_OF]->(stop:Stop)
WITH trip, stop, toInteger(stop_sequence) AS sequence,
     [text IN [coalesce(arrival_time, departure_time), coalesce(departure_time, arrival_time)] |
       reduce(seconds = 0, part IN (split(text, ':') + '0')[..3] | 60 * seconds + toInteger(part))
       + trip.shift] AS times
ORDER BY sequence
WITH trip, collect({stop: stop, arrival: times[0], departure: times[1]}) AS calls
CALL (trip, calls) {
  WITH [i IN range(0, size(calls) - 1) WHERE calls[i].arrival IS NOT NULL] AS timed
  UNWIND range(1, size(timed) - 1) AS stretch
  WITH timed[stretch - 1] AS first, timed[stretch] AS last
  WITH first, last, calls[first].departure AS leaves, calls[last].arrival AS arrives
  UNWIND range(first, last - 1) AS i
  WITH calls[i].stop AS here, calls[i + 1].stop AS next,
       leaves + (arrives - leaves) * (i - first) / (last - first) AS departure,
       leaves + (arrives - leaves) * (i + 1 - first) / (last - first) AS arrival
  WHERE departure >= 0 AND here <> next
  CREATE (here)-[:CONNECTION {
    departure: departure, arrival: arrival, trip: trip.id + '@' + toString(trip.date),
    route: trip.route, serviceDate: trip.date,
    km: round(point.distance(here.location, next.location) / 1000, 3)}]->(next)
} IN TRANSACTIONS OF 200 ROWS;

MATCH (scratch:GtfsDay|GtfsService|GtfsTrip|GtfsPlatform) DETACH DELETE scratch;

MATCH (:Stop)-[leg:CONNECTION]->(:Stop)
RETURN count(leg) AS legs, count(DISTINCT leg.trip) AS trips;
