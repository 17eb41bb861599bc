lab: lattice
size: 4
program: |
  code bitonic; trace x; ports d0, d1, d2, d3;
  begin
    int x, y, me, stage, step, run, bit;
    port link[3];
    link[0] := d0; link[1] := d1; link[2] := d2; link[3] := d3;
    me := PEID - 1; x := (PEID * 37 + 11) mod 53; run := 1;
    for stage := 0 to 3 do begin
      bit := run; run := run * 2;
      for step := 0 to stage do begin
        link[stage - step] <- x, y <- link[stage - step];
        if (((me & bit) = 0) = ((me & run) = 0)) = (y < x) then x := y;
        bit := bit / 2
      end
    end
  end.
graph: {kind: hypercube, nodes: 16}
codes:
  - {at: ".", code: bitonic}
