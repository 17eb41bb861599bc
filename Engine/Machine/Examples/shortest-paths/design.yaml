lab: machine
programFile: shortest-paths.c
use: [barrier-lazy-faa, queue]
constants: {N: 32, DEGREE: 4, QUEUE_SIZE: 32}
data:
  head: {random: [0, 31]}
  weight: {random: [1, 20]}
processors: 8
network: {combining: pairwise}
baseline: true
