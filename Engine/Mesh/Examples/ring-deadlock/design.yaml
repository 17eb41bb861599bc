lab: mesh
topology: unidirectional-torus
radix: [4]
vcs: 1
trace: |
  # cycle source destination length
  0 0 2 8
  0 1 3 8
  0 2 0 8
  0 3 1 8
