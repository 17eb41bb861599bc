lab: machine
programFile: supersteps.c
use: barrier-lazy-faa
constants: {ROUNDS: 8}
processors: 16
network: {packetLength: 2, memoryCycle: 4, memoryLatency: 2, combining: pairwise, waitBufferFull: stall, waitBuffer: 100, adaptive: true}
sweep:
  use: [barrier-pow2, barrier-dissemination, barrier-simple, barrier-sym, barrier-sym-i, barrier-faa, barrier-fai, barrier-lazy-faa, barrier-lazy-fai]
  processors: [4, 16, 64]
