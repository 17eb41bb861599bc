lab: topology
network: cube
size: 8
routes:
  - {from: 0, to: [4, 5, 6, 7]}
