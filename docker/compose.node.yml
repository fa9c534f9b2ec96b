# Puts the stack of compose.yml in front of a Bitcoin node. Name both files: -f compose.yml -f compose.node.yml

x-node: &node
  SLUICE_BITCOIN_NODE: ${BITCOIN_NODE:?give the URL of the node, with its user and password}
  SLUICE_NODE_NETWORK: ${NODE_NETWORK:-mainnet}

# Each instance looks spent outputs up in the node. One forwards to it, and the other stands by.
x-gateway: &gateway
  command: [run, --forward]
  environment:
    <<: *node
    SLUICE_SPENT_OUTPUTS: ${SPENT_OUTPUTS:-sender}
  # The name by which a container reaches a node on this machine.
  extra_hosts: ["host.docker.internal:host-gateway"]

services:
  sluice-1: *gateway

  sluice-2: *gateway

  # Copies the node's mempool to the inbox. Without BITCOIN_ZMQ it polls.
  ingest:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [ingest]
    environment:
      <<: *node
      SLUICE_BITCOIN_ZMQ: ${BITCOIN_ZMQ:-}
      SLUICE_BOOTSTRAP_SERVER: kafka:19092
      SLUICE_HTTP_TOKEN: ${SLUICE_HTTP_TOKEN:?choose a secret for the HTTP routes}
      # The port that the image's health check asks.
      SLUICE_METRICS_PORT: "8080"
    extra_hosts: ["host.docker.internal:host-gateway"]
    depends_on:
      sluice-1:
        condition: service_healthy
    mem_limit: 512m
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

  prometheus:
    volumes: ["./prometheus-ingest.yml:/etc/prometheus/prometheus-ingest.yml:ro"]
