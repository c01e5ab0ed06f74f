apiVersion: 1
providers:
  - name: Roundcast
    folder: Roundcast
    type: file
    options:
      path: /etc/grafana/dashboards
