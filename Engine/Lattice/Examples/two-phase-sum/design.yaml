lab: lattice
size: 4
program: |
  code across; trace s; ports from, onward;
  begin
    int s, x;
    if PEj > 1 then x <- from;
    s := x + PEID;
    if PEj < PEn then onward <- s
  end.
  code down; trace s; ports from, onward;
  begin int s, y; if PEi > 1 then y <- from; s := s + y; onward <- s end.
phases:
  - name: rows
    wires: [{at: ". <4", path: E2}]
    codes: [{at: ". .", code: across}]
    ports: [{at: ". >1", west: from}, {at: ". <4", east: onward}]
  - name: column
    wires: [{at: ". 4", path: S2}]
    codes: [{at: ". 4", code: down}]
    ports: [{at: ">1 4", north: from}, {at: ". 4", south: onward}]
    streams: [{at: "4 4", port: onward, name: total, direction: out}]
