lab: lattice
size: 16
corridor: 1
program: |
  code node; begin end.
graph: {kind: tree, nodes: 255}
codes:
  - {at: ".", code: node}
streams:
  - {at: "1", port: parent, name: root, direction: out}
