# One broker, two instances, Prometheus and Grafana, for a trial on one machine. docs/install.md says how to start it.
name: sluice

x-sluice: &sluice
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    SLUICE_BOOTSTRAP_SERVER: kafka:19092
    SLUICE_HTTP_TOKEN: ${SLUICE_HTTP_TOKEN:?choose a secret for the HTTP routes}
    SLUICE_THREADS: "2"
  depends_on:
    kafka:
      condition: service_healthy
  mem_limit: 1536m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  restart: unless-stopped

services:
  kafka:
    # Not 4.3.0 to 4.4.0, which can lose the end of a transaction: KAFKA-20734.
    image: apache/kafka:4.2.2
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: STACK://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: STACK://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: STACK:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # One broker holds one copy of everything.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "1"
      # A topic that a client made by accident would lack Sluice's size limits.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      start_period: 60s
    restart: unless-stopped

  sluice-1:
    <<: *sluice
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["sluice-1:/var/lib/sluice"]

  sluice-2:
    <<: *sluice
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["sluice-2:/var/lib/sluice"]

  prometheus:
    image: prom/prometheus:v3.5.0
    secrets: [sluice_token]
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.3.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?choose a password for the user admin}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    restart: unless-stopped

secrets:
  sluice_token:
    environment: SLUICE_HTTP_TOKEN

volumes:
  kafka:
  sluice-1:
  sluice-2:
  prometheus:
  grafana:
