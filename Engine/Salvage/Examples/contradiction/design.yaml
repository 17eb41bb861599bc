lab: salvage
formula: |
  c Each clause rules out one of the four assignments.
  1 2 0
  1 -2 0
  -1 2 0
  -1 -2 0
