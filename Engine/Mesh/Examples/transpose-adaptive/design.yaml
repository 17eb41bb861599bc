lab: mesh
topology: mesh
routing: xy
vcs: 2
nodeVcs: 2
buffer: 4
workload: open
pattern: transpose
load: 0.25
warmup: 400
cycles: 1600
sweep: {routing: [xy, west-first, odd-even, adaptive], load: [0.05, 0.12, 0.2, 0.3]}
