lab: salvage
group: 2x2
generate:
  diameter: 300
  yield: 0.88
  model: clustered
