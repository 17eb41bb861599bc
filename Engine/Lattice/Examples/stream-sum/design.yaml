lab: lattice
size: 3
program: |
  code leaf; trace x; ports feed, parent;
  begin int x, k; for k := 1 to 4 do begin x <- feed; parent <- x end end.
  code add; trace x, y; ports left, right, parent;
  begin int x, y, k; for k := 1 to 4 do begin x <- left; y <- right; parent <- x + y end end.
graph: {kind: tree, nodes: 7}
codes:
  - {at: "<4", code: add}
  - {at: ">=4", code: leaf}
streams:
  - {at: ">=4", port: feed, name: x}
  - {at: "1", port: parent, name: sum, direction: out}
inputs:
  - {name: x, values: [[1, 2, 3, 4], [10, 20, 30, 40], [100, 200, 300, 400], [5, 5, 5, 5]]}
