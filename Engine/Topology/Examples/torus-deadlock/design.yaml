lab: topology
network: torus
dims: [4, 4]
routing: deterministic
