lab: lattice
size: 3
bufferSize: 8
program: |
  code pass; trace k, got; ports next, prev;
  begin
    int k, got;
    for k := 1 to 4 do next <- 10 * PEID + k;
    for k := 1 to 4 do got <- prev
  end.
graph: {kind: ring, nodes: 8}
codes:
  - {at: ".", code: pass}
