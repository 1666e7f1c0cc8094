<?xml version="1.0" encoding="UTF-8"?>
<!-- Copies the jars of Graph Data Science, a peer in the benchmarks, to target/gds. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>convene</groupId>
  <artifactId>gds-peer</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <gds.version>2.13.9</gds.version>
    <outputDirectory>${project.basedir}/../../target/gds</outputDirectory>
    <includeScope>runtime</includeScope>
    <mdep.prependGroupId>true</mdep.prependGroupId>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.neo4j.gds</groupId>
      <artifactId>proc</artifactId>
      <version>${gds.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.gds</groupId>
      <artifactId>opengds-extension</artifactId>
      <version>${gds.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.gds</groupId>
      <artifactId>open-write-services</artifactId>
      <version>${gds.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies</defaultGoal>
  </build>
</project>
