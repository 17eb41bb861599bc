lab: topology
preset: rp3
routes:
  - {from: 20, to: 200}
