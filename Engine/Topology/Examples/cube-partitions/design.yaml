lab: topology
network: cube
size: 8
partitions: ["0xx", "1xx"]
permutation: (0 1 2 3)(4 6)(5 7)
