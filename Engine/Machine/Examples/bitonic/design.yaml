lab: machine
programFile: bitonic.c
use: barrier-faa
constants: {N: 64}
data:
  a: {random: [0, 999]}
processors: 16
network: {combining: pairwise}
baseline: true
