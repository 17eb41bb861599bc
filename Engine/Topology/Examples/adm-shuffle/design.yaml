lab: topology
network: adm
size: 8
permutation: shuffle
