// On the graph of cypher-examples/workshop.cypher
MATCH (hana:Colleague {name: 'Hana'}), (ivo:Colleague {name: 'Ivo'})
CALL social.times([hana, ivo], 'PT1H', {
  calendar: {relationshipTypes: 'ATTENDS', meaning: 'busy', recurrenceProperty: 'rule'},
  workingHours: {start: '9:00', end: '17:00'}, timeZoneProperty: 'zone',
  from: datetime('2027-03-01T00:00Z'), to: datetime('2027-03-06T00:00Z')})
YIELD startTime, endTime, optimal
RETURN startTime, endTime, optimal
