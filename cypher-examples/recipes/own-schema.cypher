// Your own names: staff, skills with a level, and who has worked with whom.
MERGE (java:Skill {name: 'Java'})
MERGE (mo:Staff {name: 'Mo'})
MERGE (noor:Staff {name: 'Noor'})
MERGE (olu:Staff {name: 'Olu'})
MERGE (mo)-[:`HAS SKILL` {level: 0.9}]->(java)
MERGE (noor)-[:`HAS SKILL` {level: 0.8}]->(java)
MERGE (olu)-[:`HAS SKILL`]->(java)
MERGE (mo)-[:PAIRED_WITH]->(olu)
MERGE (olu)-[:PAIRED_WITH]->(noor);

// Nothing is renamed or copied. Olu has no level, so defaults gives one.
MATCH (skill:Skill)
WITH collect(skill) AS skills
CALL siot.rass(skills, 2, 1, {
  nodeLabels: 'Staff', relationshipTypes: 'PAIRED_WITH',
  skillTypes: 'HAS SKILL', accuracyProperty: 'level', defaults: {level: 0.5}})
YIELD members, accuracy
RETURN members, accuracy;
