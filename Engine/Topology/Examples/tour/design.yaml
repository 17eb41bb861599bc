lab: topology
network: omega
size: 8
