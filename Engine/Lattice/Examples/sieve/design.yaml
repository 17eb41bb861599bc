lab: lattice
size: 3
program: |
  code count; trace n; ports next;
  begin int n; for n := 2 to 50 do next <- n end.
  code sift; trace p, n; ports prev, next;
  begin
    int p, n;
    p <- prev;
    while true do begin n <- prev; if n mod p <> 0 then next <- n end
  end.
graph: {kind: chain, nodes: 9}
codes:
  - {at: "1", code: count}
  - {at: ">1", code: sift}
streams:
  - {at: "9", port: next, name: primes, direction: out}
