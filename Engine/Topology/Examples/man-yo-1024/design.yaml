lab: topology
network: man-yo
size: 1024
routes:
  - {from: 105, to: 700}
