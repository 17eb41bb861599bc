lab: lattice
size: 16
program: |
  /* Each node tells its parent how many nodes its subtree has. */
  code leaf; trace n; ports parent;
  begin int n; n := 1; parent <- n end.
  code inner; trace n; ports left, right, parent;
  begin int n, a, b; a <- left; b <- right; n := a + b + 1; parent <- n end.
graph: {kind: tree, nodes: 255}
codes:
  - {at: "<128", code: inner}
  - {at: ">=128", code: leaf}
streams:
  - {at: "1", port: parent, name: nodes, direction: out}
