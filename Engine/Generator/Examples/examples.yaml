- id: decoder
  title: A decoder in four views
  group: The thesis's circuits
  with: [decoder-cells]
  note: >
    One circuit as mask, transistors, gates and truth table. Drag **n**, and all four grow and are checked against each other. Click an
    input, and follow it to the one line that falls to 0. **Try:** [five inputs](set:n=5), [the transistors alone](view:mixed), or
    [build it rule by rule](control:build=true).
  featured: [n]
  controls: {function-bit: "OUTPUT[5]"}
  opens: paused
  tick: 5
  speed: 2
  published:
    - {what: Outputs for input 101, source: "Liem, 2.2.4", paper: only line 5 is 0, metric: bits, table: truth, where: {A: 5}}
    - {what: Outputs for input 110, source: "Liem, 2.2.4", paper: line 5 is 1, metric: bits, table: truth, where: {A: 6}}
    - {what: Depth of the layout, source: "Liem, figure 2-17", paper: one more than the mixed, metric: depth, table: views, where: {view: layout}}
    - {what: Depth of the mixed view, source: "Liem, figure 2-21", paper: the shallowest, metric: depth, table: views, where: {view: mixed}}
    - {what: Depth of the schematic, source: "Liem, figure 2-25", paper: one more than the mixed, metric: depth, table: views, where: {view: schematic}}

- id: multiplier
  title: A signed multiplier
  group: The thesis's circuits
  with: [multiplier-cells]
  note: >
    An array of gates, and three accounts of what it does: in words, in rows and in cells. All must give the same products. Click a wire,
    and ask **Why?** A ringed pin is open on purpose here: a pull gives it 0.
    **Try:** [the gates alone](view:schematic), [4 by 4](set:m=4&n=4), or [the tree of one bit](view:function).
  featured: [m, n]
  controls: {radix: Decimal, function-bit: "OUTPUT[3]"}
  opens: paused
  tick: 29
  speed: 4
  published:
    - {what: Add cells at 3 × 3, source: "Liem, figure 2-36", paper: "4", metric: instances, table: leaves, where: {cell: Add}}
    - {what: Products that the gates get wrong, source: "Liem, 2.3", paper: none, metric: failures, table: checks, where: {view: schematic}}

- id: unsigned-multiplier
  title: An unsigned multiplier
  group: The thesis's circuits
  with: [multiplier-cells]
  note: >
    With no signs, one kind of cell fills the array. Each output bit says when it is stable. **Try:** [see the edges come late](view:vectors),
    or [5 by 4](set:m=5&n=4).
  featured: [m, n, td]
  controls: {radix: Decimal}
  opens: paused
  tick: 46
  speed: 4
  published:
    - {what: Multiplying cells at 3 × 3, source: "Liem, figure 3-1", paper: "9", metric: instances, table: leaves, where: {cell: FullMult}}

- id: multiplier-layout
  title: A multiplier's floor plan
  group: The thesis's circuits
  note: >
    Thirty leaves, placed by their registration marks. The power buses widen by themselves as the array grows. The leaves are plain
    stand-ins. **Try:** [8 by 6](set:m=8&n=6), or [build it rule by rule](tick:1).
  featured: [m, n, slice, G, V]
  controls: {floor-plan: "true"}
  speed: 2
  published:
    - {what: Leaves placed at 3 × 3, source: "Liem, appendix C", paper: of 30 kinds, metric: leaves, table: views, where: {view: layout}}

- id: multiplier-mixed
  title: The multiplier in transistors
  group: The thesis's circuits
  note: >
    The same array with switches for gates, simulated switch by switch. Nobody drew these diagrams: they are placed and routed from each
    `CELL`. Zoom in to see switches open and close. **Try:** [2 by 2](set:m=2&n=2), or [the truth table beside it](view:all).
  featured: [m, n]
  controls: {radix: Decimal}
  view: mixed
  opens: paused
  tick: 29
  speed: 4
  published:
    - {what: Products that the transistors get wrong, source: "Liem, appendix D", paper: none, metric: failures, table: checks, where: {view: mixed}}

- id: operators
  title: The seven operators
  group: The notation
  note: >
    The joins `--`, `|`, `--^` and `|^` above, and the turns below, as in figures 2-1 to 2-7. A plain join abuts two frames, and `^`
    makes two marks coincide.
    **Try:** [show frames and marks](control:floor-plan=true), [a deeper overlap](set:inset=5), or [a half turn](set:turns=2).
  featured: [inset, turns]
  controls: {labels: "false"}
  speed: 1

- id: gray-rom
  title: A ROM from a function
  group: The notation
  with: [decoder-cells]
  note: >
    An imported function says what is stored, here the Gray code. It places the vias and the transistors, and is also what they are checked
    against. **Try:** [sixteen words](set:n=4), or change `contents` in `table.cfl`.
  featured: [n]
  opens: paused
  tick: 5
  speed: 2

- id: two-technologies
  title: One decoder, two technologies
  group: The notation
  with: [decoder-cells]
  note: >
    The description names its leaves and knows nothing else of them, so it serves nMOS and CMOS alike. **Try:** [CMOS](set:cmos=1),
    and [nMOS again](set:cmos=0).
  featured: [cmos, n]
  speed: 1

- id: gds-memory
  title: A memory from a GDSII cell
  group: The notation
  with: [Layout/Examples/gds-memory/bitcell.gds]
  note: >
    Two rules tile a bit cell read from GDSII. Equal objects are built once, so size costs nothing. Export GDSII when it is right.
    **Try:** [256 by 128](set:rows=256&columns=128), or [the floor plan](control:floor-plan=true).
  featured: [rows, columns]
  speed: 1

- id: find-the-bug
  title: Find the bug
  group: When views disagree
  with: [decoder-cells]
  note: >
    One view of this decoder has a slip. The leaves that do not match are boxed, and the vectors that fail are marked: what do those that
    pass have in common? Mend it under Source. **Try:** [only the failures](control:failures=true), or [two inputs](set:n=2).
  featured: [n]
  opens: paused
  tick: 1
  speed: 2

- id: sign-bit-slip
  title: A slip in the thesis
  group: When views disagree
  note: >
    The thesis's second account of its multiplier adds the last row like the others, though Y's top bit is a sign. Checking the claim
    finds that out at once. **Try:** [mend it](set:mended=1), or [only the failures](control:failures=true).
  featured: [mended, m, n]
  controls: {radix: Decimal}
  opens: paused
  tick: 12
  speed: 4
  published:
    - {what: Vectors on which the rows do not add up to the product, source: "Liem, 2.3.2.2", paper: none, metric: failures, table: checks, where: {kind: claims}}

- id: tour
  title: "Tour: four views of a decoder"
  group: Tour
  with: [decoder-cells]
  note: Six steps from a few rules to a checked mask. The arrow keys move through them.
  featured: [n, slip]
  opens: paused
  tick: 5
  speed: 2
