lab: machine
processor: pipelined
processors: 256
networkPeriod: 2
dirtyRate: 0.2
maxCycles: 0   # the model alone
sweep:
  networkPeriod: [2, 3]
  processors: [256, 1024, 4096, 65536]
