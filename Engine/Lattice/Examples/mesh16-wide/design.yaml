lab: lattice
size: 16
corridor: 4
program: |
  code node; begin end.
graph: {kind: mesh, nodes: 256}
codes:
  - {at: ".", code: node}
