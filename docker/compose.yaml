# The whole system on a sample site: docker compose -f docker/compose.yaml up --build. See docs/docker.md.
name: roundcast

x-roundcast: &roundcast
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment: &java
    ROUNDCAST_OPTS: -Xmx512m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-token: &token
  ROUNDCAST_TOKEN: ${ROUNDCAST_TOKEN:?put one in docker/.env, as docs/docker.md shows}

x-checks: &checks
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 2m

services:
  kafka:
    image: apache/kafka:4.3.1
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *checks
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 20s
      timeout: 20s
    restart: unless-stopped

  schema-registry:
    image: confluentinc/cp-schema-registry:8.3.1
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      <<: *checks
      # This image has no curl.
      test: [CMD, python3, -c, "import urllib.request as http; http.urlopen('http://127.0.0.1:8081/subjects')"]
    restart: unless-stopped

  roundcast:
    <<: *roundcast
    command: [run, --config, /etc/roundcast.yaml]
    environment:
      <<: [*java, *token]
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - ./roundcast.yaml:/etc/roundcast.yaml:ro
      - site-log:/var/log/site:ro
      - roundcast:/var/lib/roundcast
    depends_on:
      schema-registry: {condition: service_healthy}
      site: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test: [CMD, ready]
    stop_grace_period: 30s

  transmitter:
    <<: *roundcast
    command: [transmit, --config, /etc/roundcast.yaml, --origin, "http://site:8001", --to, "receiver:4000"]
    volumes:
      - ./roundcast.yaml:/etc/roundcast.yaml:ro
      - transmitter:/var/lib/roundcast
    depends_on:
      roundcast: {condition: service_healthy}
      receiver: {condition: service_started}

  receiver:
    <<: *roundcast
    command: [receive, --from, "0.0.0.0:4000", --into, /var/lib/roundcast/received]
    volumes: ["received:/var/lib/roundcast"]

  site:
    image: nginx:1.28.0-alpine
    command: [sh, -c, "sh /sample/write-site /srv/site && exec nginx -c /sample/nginx.conf"]
    ports: ["127.0.0.1:8000:8000"]
    volumes:
      - ./sample:/sample:ro
      - site-log:/var/log/site
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8001/"]
    restart: unless-stopped

  readers:
    image: nginx:1.28.0-alpine # for its shell and wget
    command: [sh, /sample/read-site, "http://site:8000"]
    user: nobody
    init: true
    volumes: ["./sample:/sample:ro"]
    depends_on:
      site: {condition: service_healthy}
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    environment: *token
    # Prometheus takes a token from a file, and not from the environment.
    entrypoint: [sh, -ec]
    command:
      - |
        printf %s "$$ROUNDCAST_TOKEN" >/prometheus/roundcast-token
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.1
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/plan-quality.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
    restart: unless-stopped

volumes:
  grafana:
  kafka:
  prometheus:
  received:
  roundcast:
  site-log:
  transmitter:
