lab: traffic
switch: fluent
ports: 8
queueDepth: 4
fluent:
  variant: full-address
  requests: 6  # loads of each source in a round
  cells: 8     # few cells, so that many keys are equal
  rounds: 40
sweep:
  fluent.variant: [full-address, shifted, zero-ghosts, no-ghosts]
