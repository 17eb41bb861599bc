lab: barrier
generate: {kind: streams, rounds: 4}   # the report's figure 6
machine: lookahead-dbm
lookahead: 2
script:            # who raises WAIT in each step
  - all            # figure 8
  - [0, 1, 6, 7]   # figure 9
  - [6, 7]         # figure 10
  - [6, 7]         # 15 is ready, and still in the queue
