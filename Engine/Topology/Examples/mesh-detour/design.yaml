lab: topology
network: mesh
dims: [3, 3]
routing: profitable
faults:
  - {link: [4, 7]}
routes:
  - {from: 2, to: 7}
