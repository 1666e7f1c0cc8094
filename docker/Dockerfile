# Build from the project's root: docker build -f docker/Dockerfile -t convene .
ARG NEO4J_VERSION=5.26

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
COPY src src
RUN mvn -B -q -Dquick -Dmaven.test.skip package

FROM neo4j:${NEO4J_VERSION}
COPY --from=build --chown=neo4j:neo4j /build/target/convene-*.jar /var/lib/neo4j/plugins/
COPY cypher-examples /examples
COPY docker/start.sh /startup/convene.sh
ENTRYPOINT ["tini", "-g", "--", "bash", "/startup/convene.sh"]
CMD ["neo4j"]
