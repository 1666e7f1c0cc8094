# From the project's root: NEO4J_PASSWORD=<8 or more characters, no /> docker compose -f docker/compose.yaml up
x-convene: &convene
  build:
    context: ..
    dockerfile: docker/Dockerfile
    args:
      NEO4J_VERSION: ${NEO4J_VERSION:-5.26}

services:
  neo4j:
    <<: *convene
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD to at least 8 characters, without a slash}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      # 2026.x broadcasts unless told not to. 5.26 lacks these two settings, so it must not be strict.
      NEO4J_server_fleet__discovery_enabled: "false"
      NEO4J_dbms_fleet__manager_enabled: "false"
      NEO4J_server_config_strict__validation_enabled: "false"
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - data:/data
      - ./import:/import:ro
    healthcheck:
      # It needs no login, so it outlives a change of password.
      test: [CMD, wget, --quiet, --output-document=/dev/null, "http://127.0.0.1:7474/"]
      interval: 10s
      timeout: 15s
      retries: 12
      start_period: 20s

  # Loads the scenarios once the server is healthy, and exits.
  examples:
    <<: *convene
    depends_on:
      neo4j:
        condition: service_healthy
    environment:
      NEO4J_USERNAME: neo4j
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
    entrypoint:
      - sh
      - -ec
      - for file in /examples/*.cypher; do cypher-shell -a bolt://neo4j:7687 -f "$$file"; done

volumes:
  data:
