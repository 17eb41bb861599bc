lab: lattice
size: 16
corridor: 4
program: |
  /* Each node learns how many wires it is from node 1. */
  code hops; trace d; ports west, north, east, south;
  begin
    int d, row, column;
    row := (PEID - 1) / 16; column := (PEID - 1) mod 16;
    if row > 0 then d <- north;
    if column > 0 then d <- west;
    if column < 15 then east <- d + 1;
    if row < 15 then south <- d + 1
  end.
graph: {kind: mesh, nodes: 256}
codes:
  - {at: ".", code: hops}
