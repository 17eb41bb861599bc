lab: topology
preset: aspro
permutation: xor 11
