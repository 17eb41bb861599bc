lab: mesh
topology: mesh
radix: 4
