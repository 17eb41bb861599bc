lab: topology
network: cube
size: 16
permutation: bit-reversal
