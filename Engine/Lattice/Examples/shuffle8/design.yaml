lab: lattice
size: 8
program: |
  /* After six shuffles and exchanges every node holds 1 + 2 + ... + 64. */
  code total; trace s; ports shuffle, unshuffle, exchange;
  begin
    int s, x, k;
    s := PEID;
    for k := 1 to 6 do begin
      if PEID > 1 & PEID < 64 then shuffle <- s, s <- unshuffle;
      exchange <- s, x <- exchange;
      s := s + x
    end
  end.
graph: {kind: shuffle-exchange, nodes: 64}
codes:
  - {at: ".", code: total}
