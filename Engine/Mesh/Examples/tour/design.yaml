lab: mesh
topology: mesh
radix: 4
vcs: 1
