lab: topology
network: omega
size: 8
permutation: (0 6 4 7 3)(1 5)
