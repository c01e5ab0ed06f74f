logs:
  - access.log
data: data
defaults:
  replan: 1s
  margin: 0
  interests: {dimensions: 2, radius: 0.4, picks: 2, period: 1s}
  helpers: {sourceEvery: 6h, meetEvery: 10m, replan: 1s}
  gather: {sink: mast, classes: {frost: 20, soil: 60}, periodic: true, replan: 1s}
  contacts: {replan: 1s}
  admission: {replan: 1s}
  placement:
    replan: 1s
    groups:
      town: {networks: [192.0.2.0/28]}
areas:
  field:
    placement: {planner: staging, replan: 1s}
transmit:
  root: site
  state: transmit
