lab: lattice
size: 16
program: |
  /* Values go once round each row and then each column, so every node learns the largest. */
  code largest; trace top; ports west, north, east, south;
  begin
    int top, x, k;
    top := PEID * 37 mod 97;
    for k := 1 to 15 do begin east <- top, x <- west; if x > top then top := x end;
    for k := 1 to 15 do begin south <- top, x <- north; if x > top then top := x end
  end.
graph: {kind: torus, nodes: 256}
codes:
  - {at: ".", code: largest}
