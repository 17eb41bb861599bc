lab: machine
programFile: mmult.asm
constants: {l: 16, m: 8, n: 16}
data: {a: {random: [0, 9]}, b: {random: [0, 9]}}
processor: interleaved
streams: 16
processors: 4
network: {topology: indirect-cube, combining: pairwise, combineOps: same, waitBuffer: 16, memoryLatency: 2}
baseline: true
sweep: {processors: [1, 2, 4, 8, 16]}
