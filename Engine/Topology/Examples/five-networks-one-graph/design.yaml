lab: topology
network: omega
size: 8
routes:
  - {from: 6, to: 3}
