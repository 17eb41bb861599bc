lab: topology
network: lambda
size: 1024
routes:
  - {from: 105, to: 700}
