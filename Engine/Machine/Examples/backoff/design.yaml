lab: machine
programFile: supersteps.c
use: barrier-faa
constants: {ROUNDS: 4, ACCESSES: 100, MIXED: 1}
processors: 16
network: {packetLength: 2, memoryCycle: 4, memoryLatency: 2}
sweep:
  network.combining: [none, pairwise]
  backoff: [1, 4, 16, 64, 256, 1024]
