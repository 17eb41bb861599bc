lab: lattice
size: 16
corridor: 1
program: |
  code node; begin end.
graph: {kind: hex, nodes: 256}
codes:
  - {at: ".", code: node}
