lab: lattice
size: 3
program: |
  code cell; trace a, b, c; ports left, right, up, down;
  begin
    int a, b, c, k;
    for k := 1 to PEn do begin
      a <- left; b <- up;
      if PEj < PEn then right <- a;
      if PEi < PEn then down <- b;
      c := c + a * b
    end
  end.
wires:
  - {at: ". .", path: W2}   # in column 1 these reach pads
  - {at: ". .", path: N2}
codes:
  - {at: ". .", code: cell}
ports:
  - {at: ". .", west: left, north: up}
  - {at: ". <3", east: right}
  - {at: "<3 .", south: down}
streams:
  - {at: ". 1", port: left, name: a}
  - {at: "1 .", port: up, name: b}
inputs:
  - {name: a, values: [[2, 1, 3], [0, 4, 1], [5, 2, 2]]}   # rows
  - {name: b, values: [[1, 3, 2], [4, 0, 1], [2, 2, 6]]}   # columns
