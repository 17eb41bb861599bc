lab: machine
programFile: readers-writers.c
use: rw-faa
constants: {ROUNDS: 4, WRITERS: 0, WORK: 0, DELAY: 0}
processors: 32
numa: true
network: {packetLength: 2, memoryCycle: 4, memoryLatency: 2, combining: pairwise, waitBufferFull: stall, waitBuffer: 100, adaptive: true}
sweep:
  use: [rw-faa, rw-fai, rw-mcs]
  constants.WRITERS: [0, 1, 4, 16, 32]
