lab: topology
preset: cedar
routes:
  - {from: 10, to: 52}
