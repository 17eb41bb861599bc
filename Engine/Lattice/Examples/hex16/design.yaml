lab: lattice
size: 16
program: |
  /* Each node learns how many wires it is from node 1. The diagonals are short cuts. */
  code hops; trace d; ports west, north, northwest, east, south, southeast;
  begin
    int d, row, column;
    row := (PEID - 1) / 16; column := (PEID - 1) mod 16;
    if row > 0 then d <- north;
    if column > 0 then d <- west;
    if row > 0 & column > 0 then d <- northwest;
    if column < 15 then east <- d + 1;
    if row < 15 then south <- d + 1;
    if row < 15 & column < 15 then southeast <- d + 1
  end.
graph: {kind: hex, nodes: 256}
codes:
  - {at: ".", code: hops}
