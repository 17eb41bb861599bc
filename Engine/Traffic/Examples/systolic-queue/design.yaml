lab: traffic
ports: 2           # one switch
queueDepth: 5
memoryCycle: 4     # a slow module, so that the queue fills
memoryLatency: 1
combining: pairwise
arbitration: oldest
trace: |
  # Even addresses are all in module 0.
  1  0 fetch-add 2 1
  2  1 fetch-add 4 10
  3  0 fetch-add 0 3
  4  1 load      6
  5  0 fetch-add 0 4
  6  1 fetch-add 8 1
  7  0 store     6 50
  9  1 fetch-add 0 5
  11 0 fetch-add 8 2
  13 1 fetch-add 0 6
  15 0 load      2
