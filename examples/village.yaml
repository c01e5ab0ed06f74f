# Turns on the three planners that are off by default, for interests.jsonl, devices.jsonl and sensors.jsonl.
defaults:
  interests: {dimensions: 2, radius: 0.4, picks: 2, period: 10s, gap: 30s}
  helpers: {sourceEvery: 6h, meetEvery: 10m, replan: 5s}
  gather: {sink: mast, classes: {frost: 20, soil: 60}, periodic: true}
