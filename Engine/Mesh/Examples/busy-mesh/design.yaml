lab: mesh
topology: mesh
radix: [6, 4]
routing: xy
vcs: 2
buffer: 4
workload: open
load: 0.3
length: 8
warmup: 500
cycles: 10000
