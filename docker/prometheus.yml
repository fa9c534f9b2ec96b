global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: sluice
    authorization:
      # The value of http.token.
      credentials_file: /run/secrets/sluice_token
    static_configs:
      - targets: [sluice-1:8080, sluice-2:8080]
    # Further targets, if there are any. compose.node.yml adds one.
    file_sd_configs:
      - files: [prometheus-*.yml]
