lab: topology
preset: gp1000
dataBits: 16
routes:
  - {from: 20, to: 200}
