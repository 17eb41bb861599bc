lab: lattice
size: 4
faults:
  pes: ["1 3", "2 2", "4 1"]
  switches: ["3;3+1"]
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
graph: {kind: chain, nodes: 13}
codes:
  - {at: ".", code: sort, args: [13]}
