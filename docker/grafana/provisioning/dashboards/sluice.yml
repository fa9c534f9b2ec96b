apiVersion: 1

providers:
  - name: Sluice
    type: file
    options:
      # Where docker/grafana/dashboards is mounted.
      path: /etc/grafana/dashboards
