# For the service and the transmitter of compose.yaml. examples/roundcast.yaml explains every key.
data: /var/lib/roundcast/data

http:
  # Of the container. Compose publishes the port on the host's loopback only.
  host: 0.0.0.0
  port: 8080
  # The transmitter is not told it. The service does not start without it.
  token: ${ROUNDCAST_TOKEN:-}

kafka:
  bootstrapServers: kafka:19092

registry:
  url: http://schema-registry:8081

logs:
  - /var/log/site/access.log

# A container's host name changes, and a new name would read the log again.
followerName: compose

# A slow channel and a short memory, so that the small sample site has waits worth planning, and plans that change.
defaults:
  bitrate: 500kbps
  longestWait: 2m
  halfLife: 2m
