lab: lattice
size: 4
program: |
  code sort(n); trace x; ports prev, next;
  begin
    int n, x, y, round;
    x := (PEID * 37 + 11) mod 53;
    for round := 1 to n do
      if (round + PEID) mod 2 = 0 then begin
        if PEID < n then begin next <- x, y <- next; if y < x then x := y end
      end
      else if PEID > 1 then begin prev <- x, y <- prev; if y > x then x := y end
  end.
graph: {kind: chain, nodes: 16}
codes:
  - {at: ".", code: sort, args: [16]}
