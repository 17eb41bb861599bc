lab: lattice
size: 8
corridor: 1
program: |
  code node; begin end.
graph: {kind: shuffle-exchange, nodes: 64}
codes:
  - {at: ".", code: node}
