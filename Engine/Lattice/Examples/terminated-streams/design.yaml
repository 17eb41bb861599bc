lab: lattice
size: 2
program: |
  code copy; trace x, count; ports left, right;
  begin
    int x, count;
    while ~isEOS(left) do
      if dataavail(left) then begin x <- left; count := count + 1; right <- x end;
    clearEOS(left);
    right <- EOS
  end.
wires:
  - {at: ". .", path: E2}
  - {at: ". 1", path: W2}
codes:
  - {at: ". .", code: copy}
ports:
  - {at: ". .", west: left, east: right}
streams:
  - {at: ". 1", port: left, name: x}
  - {at: ". 2", port: right, name: y, direction: out}
inputs:
  - {name: x, values: [[3, 1, 4, 1, 5, EOS], [9, 2, EOS]]}
