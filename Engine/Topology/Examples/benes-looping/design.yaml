lab: topology
network: benes
size: 8
permutation: [3, 7, 4, 0, 2, 6, 1, 5]
