lab: lattice
size: 3
program: |
  code sum; trace x, s; ports feed, result;
  begin real x, s; int k; for k := 1 to 5 do begin x <- feed; s := s + x end; result <- s end.
wires:
  - {at: "1 .", path: N2}
  - {at: "1 .", path: SE S5}
codes:
  - {at: "1 .", code: sum}
ports:
  - {at: "1 .", north: feed, southEast: result}
streams:
  - {at: "1 .", port: feed, name: nums}
  - {at: "1 .", port: result, name: sum, direction: out}
inputs:
  - {name: nums, dataFile: nums.txt}
