lab: lattice
size: 64
program: |
  /* The corner starts a wave every 60 ticks or so, and the others hand it on. */
  code ripple; trace n; ports west, north, east, south;
  begin
    sint n, wave, k;
    for wave := 1 to 4 do begin
      if PEID = 1 then begin n := wave; if wave > 1 then for k := 1 to 50 do end;
      if PEi > 1 then n <- north;
      if PEj > 1 then n <- west;
      if PEj < PEn then east <- n;
      if PEi < PEn then south <- n
    end
  end.
wires:
  - {at: ". <64", path: E2}
  - {at: "<64 .", path: S2}
codes:
  - {at: ". .", code: ripple}
ports:
  - {at: ". >1", west: west}
  - {at: ">1 .", north: north}
  - {at: ". <64", east: east}
  - {at: "<64 .", south: south}
