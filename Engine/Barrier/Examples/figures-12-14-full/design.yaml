lab: barrier
generate: {kind: streams, rounds: 4}   # the report's figure 6
machine: full-dbm
script:            # who raises WAIT in each step
  - all            # figure 12
  - [0, 1, 6, 7]   # figure 13
  - [6, 7]         # figure 14
