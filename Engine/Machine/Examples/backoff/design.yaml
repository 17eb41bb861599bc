lab: machine
programFile: supersteps.c
use: barrier-faa
constants: {ROUNDS: 4, ACCESSES: 30, MIXED: 1}
processors: 32
network: {packetLength: 2, memoryCycle: 4, memoryLatency: 2}
sweep:
  network.combining: [none, pairwise]
  backoff: [1, 4, 16, 64, 256, 1024]
