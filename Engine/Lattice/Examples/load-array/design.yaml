lab: lattice
size: 4
program: |
  code load; trace mine; ports left, right;
  begin
    int mine, x, k;
    mine <- left;
    for k := PEj + 1 to PEn do begin x <- left; right <- x end
  end.
wires:
  - {at: ". .", path: W2}
codes:
  - {at: ". .", code: load}
ports:
  - {at: ". .", west: left}
  - {at: ". <4", east: right}
streams:
  - {at: ". 1", port: left, name: row}
inputs:
  - {name: row, values: [[11, 12, 13, 14], [21, 22, 23, 24], [31, 32, 33, 34], [41, 42, 43, 44]]}
