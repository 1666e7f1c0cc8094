<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes the class path of a newer stock Neo4j to target/newer-server.classpath. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>convene</groupId>
  <artifactId>newer-server</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <neo4j.version>2026.08.1</neo4j.version>
    <mdep.outputFile>${project.basedir}/../../target/newer-server.classpath</mdep.outputFile>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${neo4j.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath</defaultGoal>
  </build>
</project>
