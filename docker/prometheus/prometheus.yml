global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts and dashboards know the service by this job's name.
  - job_name: roundcast
    authorization:
      credentials_file: /prometheus/roundcast-token
    static_configs:
      - targets: ["roundcast:8080"]
