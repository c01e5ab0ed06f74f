# Everything that Roundcast can be told, with the defaults. Any key may be left out.
#
#   ./roundcast run --config examples/roundcast.yaml
#
# Flags outrank this file. Relative paths start at this file's folder. In any value, ${NAME} is read from the
# environment, ${NAME:-text} has a fallback, and $${NAME} stays as text.
# Times are written as 500ms, 5s, 10m, 24h or 7d; rates as 500kbps or 2Mbps; sizes as 1400, 30kB or 12MiB.

# The embedded broker's topics and this instance's local state.
# Left out, it is roundcast-data in the working folder.
data:

http:
  host: 127.0.0.1
  port: 8080
  # What clients must show, such as ${ROUNDCAST_TOKEN}. Required unless the host is loopback; the same on all instances.
  token:
  # Where other instances reach this one, as host or host:port. Left out, it is the host and port above, with this
  # machine's address for 0.0.0.0.
  advertise:

kafka:
  # A real cluster, as host:port. Left out, a broker runs inside the service, at the host and port below.
  bootstrapServers:
  host: 127.0.0.1
  port: 9092
  # Services with different prefixes can share a cluster.
  topicPrefix: roundcast.
  # These three apply when the topics are first made. The partitions bound how far the work can spread.
  partitions:        # left out: 2 on the embedded broker, 4 on a real cluster
  replicationFactor: # left out: the cluster's default. From 3, a write needs a majority of the copies
  retention: 24h     # of requests and dead letters
  # Any property of Kafka's clients or of Kafka Streams.
  properties:
    # security.protocol: SASL_SSL
    # sasl.mechanism: SCRAM-SHA-512
    # sasl.jaas.config: >-
    #   org.apache.kafka.common.security.scram.ScramLoginModule required
    #   username="roundcast" password="${KAFKA_PASSWORD}";
    # num.stream.threads: 2

registry:
  # A real Schema Registry. Left out, one runs inside the service, at the host and port below.
  url:
  host: 127.0.0.1
  port: 8081
  # Another Serde class to use in place of Roundcast's own; see docs/kafka.md.
  serde:
  # By Confluent's names.
  properties:
    # basic.auth.user.info: roundcast:${REGISTRY_PASSWORD}

# The access logs to follow: files, globs, kafka:TOPIC, or "-" for standard input. --log replaces the list.
logs:
  # - /var/log/nginx/access.log
  # - kafka:access-logs
  # - path: /var/log/nginx/north-*.log
  #   area: north
  #   format: '%h %t "%r" %>s %b'  # an Apache or nginx format string, for a log whose format is not detected
  #   forwardedFor: true           # behind a proxy: the client is the first address of the logged X-Forwarded-For

# What the logs' positions are kept under in Kafka. Left out, it is "local" with the embedded broker, and otherwise
# this machine's host name. Set it where the host name changes, as in a container: a new name reads the logs again.
followerName:

# The settings of the area "default", which every other area inherits.
defaults:
  # --- The channel ---
  bitrate: 2Mbps
  packetSize: 1400    # bytes of content in a packet
  packetOverhead: 100 # bytes more on the wire: headers, and the packet's share of the file tables

  # --- The link (docs/link.md) ---
  # The share of packets that a receiver loses, such as 5%, and how many it loses in a row. Plans are made for this loss.
  loss: 0%
  lossBurst: 1
  # Air objects as gzip where that saves packets.
  compress: false
  # raptorq or none. Left out, it is raptorq where there is loss. With none, packets are repeated instead.
  fec:
  # The share of receivers that must get a pinned object within its limit, despite the loss.
  pinConfidence: 99%

  # --- What goes on air ---
  # Nothing on air has a longer gap. A longer wait makes room for more pages.
  longestWait: 10m
  # The share of the channel that airing everything once per longest wait may take. The rest repeats popular pages,
  # so more fill means more coverage and a longer mean wait.
  fill: 0.5
  # Always on air, each with its longest gap.
  pins:
    # /alerts.json: 2s
  # Never on air. A * stands for any text, slashes included.
  exclude:
    # - /account/*
    # - "*.mp4"
  # True sizes, for objects whose size the log does not show or shows compressed.
  sizes:
    # /alerts.json: 4kB

  # --- Planning ---
  # default, periodic, or a baseline: flat, square-root, randomized, power-of-two.
  algorithm: default
  # The least time between two reviews of the plan.
  replan: 5s
  # A new plan must gain this share of the mean wait to replace a valid one.
  margin: 0.02
  # Views that every page on air is credited with, since one that was rare may well come again.
  smoothing: 0.1

  # --- From requests to demand ---
  # The age at which a page view counts half.
  halfLife: 24h
  # A regular expression, found in the User-Agent in any letter case. "" counts robots as demand.
  robots: (?<!cu)bot|crawl|spider|slurp|monitor|uptime|pingdom|probe|check|scan|feedfetcher|feedbin|https?://
  # The site's own host names. Left out, each host in a virtual-host log is a site of its own.
  hosts:
    # - example.org
    # - www.example.org
  # The query parameters that tell objects apart. All others are dropped.
  keepQuery:
    # - page
  # What pages embed. Anything else is a page.
  partExtensions: [avif, bmp, css, eot, gif, ico, jpeg, jpg, js, json, mjs, otf, png, svg, ttf, wasm, webp, woff, woff2, xbm]
  # A part with no Referer belongs to its client's last page, if it comes this soon after that page's last request.
  partWindow: 15s
  # The objects and page-to-part links that the area remembers. Past this, the least wanted fifth is forgotten.
  mostEntries: 200000

  # --- Transfers in contact windows; see docs/contacts.md ---
  contacts:
    # Each station with its channels. Left out, any station is known and has one.
    stations:
      # north: 2
    algorithm: default
    replan: 5s
    slot: 1s     # transfers start and end on multiples of this
    notice: 5s   # a reservation is neither made nor moved this close to its start
    margin: 0.01 # the share of the planned weight that moving reservations must gain
    patience: 7d # the deadline of a delivery that states none
    keep: 1h     # how long an ended transfer stays in the schedule, and can be reported on
    halfLife: 6h # the age at which a reported rate counts half

  # --- Tasks that share resources; see docs/admission.md ---
  admission:
    # A rate counts in bits per second, and a size in bytes. Left out, there is one: "link", at the area's bitrate.
    resources:
      # link: 100Mbps
      # cpu: 6000
    overflow: 0.01 # the probability with which each may pass its capacity
    algorithm: default
    replan: 5s
    halfLife: 24h  # the age at which a sample counts half
    samples: 1000  # remembered of each task and resource
    newcomer: 0.1  # the share of each resource assumed of a task with no law and no sample
    evict: false   # whether running tasks may be stopped to get back under the limit
    # The resource whose leftover becomes the carousel's bitrate, and the share of it that tasks never get.
    carousel:
    carouselShare: 0.1

  # --- What caches hold; see docs/placement.md. It is off until the area has a cache. ---
  placement:
    planner: caching # or coded, staging or replicas
    algorithm: default
    replan: 30s
    margin: 0.02     # the share of its value that a new placement must gain
    budget:          # the most bytes that one version adds; left out, any
    caches:
      # north:
      #   storage: 50GB
      #   bandwidth: 100Mbps # left out, any
      #   covers: [campus]   # left out, all groups
      #   position: [2.5, 7]
      #   prices: {storage: 0.15, upload: 0.1, download: 0.17} # per GB
    # A client in none of these is in the group "other".
    groups:
      # campus:
      #   networks: [10.20.0.0/16, "2001:db8::/32"]
      #   values: ["*.campus.example"] # of the field below
      #   position: [3, 7]
    groupField: host # or client, userAgent or referer
    coded:
      slot: 1m      # one step of a user's walk
      deadline: 5m  # the time that a user has to collect a file
      halfLife: 24h # the age at which a move counts half
    staging:
      pushWeight: 0.2 # the weight of getting an object to its cache, against that of users fetching it
      occupation: 0   # the share of an object's size that it also blocks in the caches within a hop
      hop: 1          # in the unit of the positions
    replicas:
      origin:           # the cache that holds the original
      size: 1GB         # of one replica
      updateRate: 1     # how often the whole replica is sent in a period
      reach:            # a site serves the groups within this distance; left out, those that it covers
      provisioning: 20m # from opening a site until it serves
      period: 30d       # of billing, after which the sites are chosen anew

  # --- These three are off until their required keys are given. The other keys show their defaults. ---

  # What to air, by the listeners' interests; see docs/interests.md.
  interests:
    # dimensions: 8 # required: the coordinates of every listener and item
    # radius: 0.5   # required: an item further than this from a listener gives no reward
    # picks: 10
    # norm: 2       # of distances: from 1, or infinity
    # algorithm: default
    # period: 1m
    # margin: 0.02  # the share of the reward that other picks must gain
    # forget: 30d   # a listener that has been silent this much longer than the newest
    # gap:          # if given, picks go on the carousel with this longest gap

  # Which channels devices carry for each other; see docs/helpers.md.
  helpers:
    # sourceEvery: 6h  # required: how often a device gets content straight from its source
    # meetEvery: 1h    # how often it meets another device, until contact events show that
    # reach: 0.5       # a channel has spread when this share of its subscribers has it
    # welfare: user    # every subscription counts the same; or channel
    # spare: 1         # the room of a device that has not told its own
    # batteryWeight: 1m # the time to spread that it is worth for all devices to help one channel on half a battery
    # algorithm: default
    # replan: 30s
    # margin: 0.02     # the share of the time to spread that changing channels must gain
    # halfLife: 24h    # the age at which a meeting counts half
    # forget: 7d       # a device that has been silent this much longer than the newest

  # The sensors' uplink; see docs/gather.md.
  gather:
    # sink: mast                     # required: the root of the tree
    # classes: {alarm: 20, soil: 60} # required: each with its deadline in slots
    # periodic: false
    # slot: 10ms
    # algorithm: default
    # replan: 5s
    # margin: 0.05 # the share by which a new periodic table must be shorter than a valid one
    # keep: 1h     # how long a reading waits in a one-shot area

# Further areas. Each takes any key of "defaults"; a list or a table of names replaces the inherited one.
areas:
  # north:
  #   bitrate: 500kbps

# What "roundcast transmit" airs, and where; see docs/transmit.md.
transmit:
  to:        # host:port, unicast or multicast
  ttl: 1     # of multicast packets
  interface: # that multicast leaves by
  # The content: either a document root, or a web server such as http://127.0.0.1:8000.
  root:
  origin:
  # Extensions that never air from a root. Left out, those of server-side source: php, asp, jsp, cgi and others.
  sourceExtensions:
  area:            # left out: default
  periodic: false  # air the periodic schedules in place of the cycles
  profile: rfc6726 # or 3gpp
  tsi: 1
  recheck: 5s      # the least time between two looks at an object
  largestObject: 1GiB
  spool: 4GiB      # the most disk that copies of objects take
  # The last plan and the identifiers in use, for a restart. Left out, it is roundcast-transmit in the working folder.
  state:

# Each area's cycle for other transmitters; see docs/exports.md. The HTTP routes serve it even with no folder.
exports:
  # Kept current, with a subfolder for each area. Left out, no files are written.
  folder:
  # Where the transmitter fetches objects, such as https://www.example.org. Left out, it is the first of the area's
  # hosts in alphabetical order, or else each name's own host.
  baseUrl:
  # The share of the bitrate that repetition intervals leave free.
  headroom: 0.05
  # For the 3GPP manifest: how often the transmitter reads it again, and looks for a newer copy of each object.
  updateInterval: 10s
  keepUpdatedInterval: 1m
