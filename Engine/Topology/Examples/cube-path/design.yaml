lab: topology
network: cube
size: 8
routes:
  - {from: 6, to: 0}
