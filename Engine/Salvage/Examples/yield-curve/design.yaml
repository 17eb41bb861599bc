lab: salvage
group: 2x2
generate:
  diameter: 200
  yield: 0.8
  wafers: 20
curve: [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1]
