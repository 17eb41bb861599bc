lab: salvage
group: 2x3
generate:
  diameter: 200
  yield: 0.92
