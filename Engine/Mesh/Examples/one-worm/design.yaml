lab: mesh
topology: mesh
radix: 4
routing: xy
buffer: 2
trace: |
  # cycle source destination length
  0 0 11 8
  0 3 7 14
