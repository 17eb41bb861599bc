lab: topology
network: cube
size: 8
permutation: shift 1
survey: permutations
