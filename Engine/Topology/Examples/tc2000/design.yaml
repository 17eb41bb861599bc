lab: topology
preset: tc2000
routes:
  - {from: 20, to: 400}
