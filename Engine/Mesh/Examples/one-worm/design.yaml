lab: mesh
topology: mesh
radix: 4
routing: xy
vcs: 1
buffer: 2
trace: |
  # cycle source destination length
  0 0 11 8
  0 3 7 14
