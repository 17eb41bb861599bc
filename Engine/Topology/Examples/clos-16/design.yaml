lab: topology
network: clos
size: 16
radix: 4
middle: 4
permutation: random
