lab: machine
programFile: tred2.c
use: barrier-lazy-faa
data: {a: {random: [-9, 9]}}
memory: ideal
baseline: true
sweep:
  constants.N: [8, 16]
  processors: [1, 4, 16, 64]
scaling: {size: N}
