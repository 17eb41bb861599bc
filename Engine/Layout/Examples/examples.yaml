- id: pad-ring
  title: A ROM in a ring of pads
  group: Chips
  note: >
    A table of squares, its decoder and its pads, put together with no coordinates. Click a wire to see its net, and hover a shape to see
    the call that made it. **Try:** [five address bits](set:address=5), [cells as frames](control:cell-depth=2), or [build it step by step](tick:0).
  featured: [address, data, channel, title]
  speed: 4

- id: two-crosses
  title: Two crosses
  group: The paper's figures
  note: >
    `cc` puts one bar on the other's centre, and `cx` sets the cross beside itself. The numbered marks are its crossings, which are all
    that an operator sees of it. **Try:** [watch cx at work](tick:4), or [longer arms](set:arm=24).
  featured: [arm, stroke]
  controls: {crossings: "true"}
  speed: 1
  published:
    - {what: Metal crossings of the pair, source: "Beckett, Entities", paper: "6", metric: crossings}
    - {what: Crossings on its top, source: "Beckett, Entities", paper: "2", metric: on top}

- id: five-in-a-row
  title: Five in a row
  group: The paper's figures
  note: >
    `fill` extends whatever meets the right side, so the copies stay joined at any gap. The diffusion meets no side, and is left alone.
    **Try:** [a wider gap](set:gap=24), or [twelve copies](set:copies=12).
  featured: [copies, gap]
  speed: 1
  published:
    - {what: Copies that fill joins, source: "Beckett, Routers", paper: "5", metric: instances, table: cells, where: {name: cell}}
    - {what: Pieces of the polysilicon line, source: "Beckett, Routers", paper: connected, metric: pieces, table: layers, where: {layer: polysilicon}}

- id: memory-in-pads
  title: A memory in a pad frame
  group: The paper's figures
  note: >
    `locate` finds two cells deep inside the memory and the frame, and `pr` joins their borders wherever they have ended up.
    **Try:** [move the memory left](set:shift=-100), or [see what the operators see](control:cell-depth=1).
  featured: [shift, outputs]
  speed: 2

- id: thirteen-alignments
  title: The thirteen alignments
  group: Operators
  note: >
    One pair of symbols under every alignment. Hover a call in the source to light its result, or [step through them](tick:8) to see
    each rule drawn. **Try:** [an offset](set:dx=4&dy=3).
  featured: [dx, dy]
  speed: 2

- id: river
  title: A river runs out of room
  group: Operators
  note: >
    Wires that jog take a track each. Close the gap with its slider: the router always draws, and warns once the wires come closer than the
    spacing. **Try:** [a gap of 20](set:gap=20), and then Shift-click two wires to find the short.
  featured: [gap, wires, pitch, offset]
  speed: 1

- id: elbows-and-tees
  title: Elbows and tees
  group: Operators
  note: >
    `elb` turns a bus round a corner and onto another layer, and `tee` taps it. The script tests its own wiring with `connected`.
    **Try:** [reverse the elbows](set:reversed=1).
  featured: [lines, reversed]
  speed: 1

- id: nmos-inverter
  title: An inverter, drawn with a pen
  group: Operators
  note: >
    Leaf cells need coordinates, and the wire facility has them. [Step through it](tick:2) to follow the pen.
    **Try:** [a longer load](set:ratio=8), or click the output to see that it stops at the transistor.
  featured: [ratio, stages]
  speed: 2

- id: magic-cells
  title: A shift register from Magic cells
  group: Chips
  note: >
    Three `.mag` files, tiled by their fixed frames and hung on two clock lines. Click a clock line to see which gates it reaches.
    **Try:** [eight stages](set:stages=8), or drop in a cell of your own.
  featured: [stages]
  speed: 2

- id: gds-memory
  title: A memory from a GDSII bit cell
  group: Chips
  note: >
    The bit cell overhangs its pitch, as real ones do, so `frame` makes it tile by its boundary layer. Export the result as GDSII.
    **Try:** [64 columns and 128 rows](set:columns=64&rows=128).
  featured: [columns, rows]
  speed: 2

- id: rom
  title: A ROM of a million cells
  group: Large layouts
  note: >
    Every row is different, so hierarchy saves nothing here. From afar the cells become texture; zoom in, and they are boxes again.
    **Try:** [the full million](set:n=1024).
  featured: [n]
  speed: 30

- id: h-tree
  title: An H tree
  group: Large layouts
  note: >
    Each level is one symbol used twice, so the work grows with the levels, and not with the leaves.
    **Try:** [twelve levels](set:levels=12), or [a billion leaves](set:levels=30).
  featured: [levels]
  speed: 4

- id: ten-billion
  title: Ten billion bits
  group: Large layouts
  note: >
    A 100,000 × 100,000 array, aligned to its drivers by its crossings. Zoom in anywhere, with the wheel or a right drag, until single
    boxes show, and click a line to trace it. **Try:** [a mere ten thousand](set:n=100).
  featured: [n]
  speed: 2

- id: tour
  title: "Tour: a chip without coordinates"
  group: Tour
  note: Six steps from one cell to ten billion. The arrow keys move through them.
  featured: [stage, columns, rows, gap]
  speed: 2
