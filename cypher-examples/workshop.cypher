// Colleagues in Berlin, London and New York who have worked together.
UNWIND [
  ['Hana', 'Europe/Berlin', ['Ivo', 'Jun', 'Kim']],
  ['Ivo', 'Europe/London', ['Jun', 'Lea']],
  ['Jun', 'America/New_York', ['Kim', 'Lea']],
  ['Kim', 'America/New_York', ['Lea']],
  ['Lea', 'Europe/London', []]
] AS row
MERGE (colleague:Colleague {name: row[0]})
SET colleague.zone = row[1]
FOREACH (name IN row[2] |
  MERGE (other:Colleague {name: name})
  MERGE (colleague)-[:WORKED_WITH]->(other));

// Their diaries. Times without a zone are in that of their owner.
UNWIND [
  ['Hana', 'Planning', localdatetime('2026-01-05T16:00'), localdatetime('2026-01-05T17:00'), 'FREQ=WEEKLY'],
  ['Ivo', 'Review', datetime('2027-03-02T15:00Z'), datetime('2027-03-02T16:00Z'), null],
  ['Jun', 'Stand-up', localdatetime('2026-09-01T09:00'), localdatetime('2026-09-01T09:30'),
   'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR'],
  ['Kim', 'Site visit', date('2027-03-01'), date('2027-03-06'), null]
] AS row
MATCH (colleague:Colleague {name: row[0]})
MERGE (event:Event {name: row[1]})
SET event.start = row[2], event.end = row[3], event.rule = row[4]
MERGE (colleague)-[:ATTENDS]->(event);

// Hana needs an hour and a half with two others, who all know each other, within everyone's
// working day. Whom should she invite, and when?
MATCH (hana:Colleague {name: 'Hana'})
CALL social.stgq(hana, 3, duration('PT1H30M'), {
  relationshipTypes: 'WORKED_WITH', maxStrangers: 0,
  calendar: {relationshipTypes: 'ATTENDS', meaning: 'busy', recurrenceProperty: 'rule'},
  workingHours: {start: '9:00', end: '17:00'}, timeZoneProperty: 'zone',
  from: datetime('2027-03-01T00:00[Europe/Berlin]'), to: datetime('2027-03-06T00:00[Europe/Berlin]')})
YIELD members, startTime, endTime, paths, optimal
RETURN members, startTime, endTime, paths, optimal;
