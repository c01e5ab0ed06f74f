data:
http:
  host: 127.0.0.1
  port: 8080
  token:
  advertise:
kafka:
  bootstrapServers:
  host: 127.0.0.1
  port: 9092
  topicPrefix: roundcast.
  partitions:
  replicationFactor:
  retention: 24h
  properties:
registry:
  url:
  host: 127.0.0.1
  port: 8081
  serde:
  properties:
logs:
followerName:
defaults:
  bitrate: 2Mbps
  packetSize: 1400
  packetOverhead: 100
  longestWait: 10m
  fill: 0.5
  pins:
  exclude:
  sizes:
  algorithm: default
  replan: 5s
  margin: 0.02
  smoothing: 0.1
  halfLife: 24h
  robots: (?<!cu)bot|crawl|spider|slurp|monitor|uptime|pingdom|probe|check|scan|feedfetcher|feedbin|https?://
  hosts:
  keepQuery:
  partExtensions: [avif, bmp, css, eot, gif, ico, jpeg, jpg, js, json, mjs, otf, png, svg, ttf, wasm, webp, woff, woff2, xbm]
  partWindow: 15s
  mostEntries: 200000
  contacts:
    stations:
    algorithm: default
    replan: 5s
    slot: 1s
    notice: 5s
    margin: 0.01
    patience: 7d
    keep: 1h
    halfLife: 6h
  admission:
    resources:
    overflow: 0.01
    algorithm: default
    replan: 5s
    halfLife: 24h
    samples: 1000
    newcomer: 0.1
    evict: false
    carousel:
    carouselShare: 0.1
  placement:
    planner: caching
    algorithm: default
    replan: 30s
    margin: 0.02
    budget:
    caches:
    groups:
    groupField: host
    coded:
      slot: 1m
      deadline: 5m
      halfLife: 24h
    staging:
      pushWeight: 0.2
      occupation: 0
      hop: 1
    replicas:
      origin:
      size: 1GB
      updateRate: 1
      reach:
      provisioning: 20m
      period: 30d
  interests:
  helpers:
  gather:
areas:
transmit:
  to:
  ttl: 1
  interface:
  root:
  origin:
  sourceExtensions:
  area:
  periodic: false
  profile: rfc6726
  tsi: 1
  recheck: 5s
  largestObject: 1GiB
  spool: 4GiB
  state:
exports:
  folder:
  baseUrl:
  headroom: 0.05
  updateInterval: 10s
  keepUpdatedInterval: 1m
