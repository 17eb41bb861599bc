lab: machine
programFile: mix.asm
constants: {turns: 4}
processor: interleaved
streams: 16
processors: 8
network: {topology: indirect-cube, combining: pairwise, combineOps: same, waitBuffer: 16, memoryLatency: 2}
sweep: {processors: [1, 2, 4, 8, 16, 32, 64]}
