lab: machine
programFile: bitonic.asm
constants: {order: 6}
data: {a: {random: [0, 999]}}
processor: interleaved
streams: 16
processors: 2
network: {topology: indirect-cube, combining: pairwise, combineOps: same, waitBuffer: 16, memoryLatency: 2}
baseline: true
