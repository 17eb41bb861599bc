- id: smooth-original
  title: Smoothing an image
  group: The paper's programs
  note: >
    Sixteen PEs each smooth a part of an image. The control unit runs ahead of them, and fills the queue while they divide.
    **Try:** [lock step](set:case=1), [a queue of one word](set:case=5&queueLength=1), [the timelines](view:timeline), or drop a square PGM image of your own on the page.
  featured: [case, queueLength, pes, imageSize]
  tick: 2600
  speed: 30
  controls: {serial: true}
  published:
    - {what: "Cycles for a 16 × 16 image", source: "Table 3", paper: "4002", metric: cycles}
    - {what: "The divide's share of the time", source: "Section VI", paper: "about 0.35", metric: divideShare}
    - {what: "Case 2 against case 1", source: "Table 2 (b)", paper: "0.73", table: cases, where: {case: 2}, metric: normalised}
    - {what: "Case 3", source: "Table 2 (b)", paper: "0.66", table: cases, where: {case: 3}, metric: normalised}
    - {what: "Case 4", source: "Table 2 (b)", paper: "0.70", table: cases, where: {case: 4}, metric: normalised}
    - {what: "Case 5", source: "Table 2 (b)", paper: "0.73", table: cases, where: {case: 5}, metric: normalised}
    - {what: "Case 6", source: "Table 2 (b)", paper: "0.81", table: cases, where: {case: 6}, metric: normalised}

- id: smooth-improved
  title: Smoothing with less copying
  group: The paper's programs
  note: >
    This form smooths the inside of each part where it lies, and copies only the rim. That pays once the parts are large.
    **Try:** [the speedup](view:speedup), or [both forms at five sizes](example:table-3).
  featured: [imageSize, pes, case]
  view: image
  opens: end
  speed: 2000
  controls: {serial: true}
  published:
    - {what: "Cycles for a 64 × 64 image", source: "Table 3", paper: "0.94 of 42196", metric: cycles}

- id: smooth-serial
  title: Smoothing on one PE
  group: The paper's programs
  note: >
    The same work with no network and no masks: the baseline for speedups. One PE still gains from a control unit that does its loops for it.
    **Try:** [lock step](set:case=1).
  featured: [case, imageSize]
  view: timeline
  speed: 30

- id: smooth-shift
  title: A shift in place of the divide
  group: The paper's programs
  note: >
    Averaging eight neighbours needs no 140-clock divide. Now the additions take most of the time, and the PEs still set the pace.
    **Try:** [whole instructions in the queue](set:case=3), which spares them a clock for each word after the first.
  featured: [case, queueLength, imageSize]
  tick: 20000
  speed: 30

- id: table-3
  title: When less copying pays
  group: The paper's programs
  with: [Pasm/Examples/smooth-original/smooth-original.s, Pasm/Examples/smooth-improved/smooth-improved.s]
  note: >
    Both smoothing programs on five sizes of image. The improved one loses on small parts and wins from 12 × 12 up, as in the paper; see **Paper** for the figures.
  featured: [case, pes]
  opens: paused
  published:
    - {what: "Original, 16 × 16", source: "Table 3", paper: "4002", where: {programFile: smooth-original.s, imageSize: 16}, metric: cycles}
    - {what: "Original, 32 × 32", source: "Table 3", paper: "12588", where: {programFile: smooth-original.s, imageSize: 32}, metric: cycles}
    - {what: "Original, 48 × 48", source: "Table 3", paper: "26628", where: {programFile: smooth-original.s, imageSize: 48}, metric: cycles}
    - {what: "Original, 64 × 64", source: "Table 3", paper: "42196", where: {programFile: smooth-original.s, imageSize: 64}, metric: cycles}
    - {what: "Original, 128 × 128", source: "Table 3", paper: "146476", where: {programFile: smooth-original.s, imageSize: 128}, metric: cycles}
    - {what: "Improved, 128 × 128, in ms", source: "Section VI", paper: "31", where: {programFile: smooth-improved.s, imageSize: 128}, metric: milliseconds}

- id: recursive-doubling
  title: Recursive doubling
  group: The network
  note: >
    In each round every PE swaps its sum with the one whose number differs in one bit, so four rounds add up sixteen numbers.
    Watch the paths cross in another stage each time. **Try:** [64 PEs](set:pes=64), which take only two rounds more.
  featured: [pes, case, queueLength]
  speed: 30

- id: histogram
  title: A histogram
  group: The network
  note: >
    Each PE counts its own pixels, each at another address, and then the counts are added across the cube. Click a PE to see all its bins.
    **Try:** [256 PEs](set:pes=256), where the adding up costs more than the counting.
  featured: [pes, imageSize, case]
  speed: 120

- id: cube-conflict
  title: A shuffle that the cube cannot pass
  group: The network
  note: >
    The perfect shuffle needs some links twice, so this program sends it in two passes, under masks.
    **Try:** [all at once](wrong:programFile=one-pass.s) to see the conflict, and [two passes again](set:programFile=two-passes.s).
  featured: [pes, case]
  opens: end
  speed: 15

- id: where-elsewhere
  title: Where and elsewhere
  group: Masks and MIMD
  note: >
    Every PE follows its own number down to 1. Both arms of the choice are broadcast, and a PE that has arrived stays dark.
    Each `where` must wait for the PEs' flags, so the queue is of little use. **Try:** [the timeline](view:timeline).
  featured: [pes, case]
  speed: 30

- id: simd-or-mimd-multiply
  title: Multiplying in SIMD or MIMD
  group: Masks and MIMD
  note: >
    A multiply takes longer for each one bit, and in SIMD mode every PE waits for the slowest each time.
    **Try:** [MIMD mode](set:programFile=mimd.s), in which they wait once, or [SIMD again](set:programFile=simd.s).
  featured: [case, queueLength]
  view: timeline
  opens: end
  controls: {window: 1000}

- id: tour
  title: "Tour: keeping the PEs busy"
  group: Tour
  with: [Pasm/Examples/smooth-original/smooth-original.s, Pasm/Examples/smooth-shift/smooth-shift.s]
  note: Six steps from lock step to a queue, on the paper's smoothing program.
  featured: [case, queueLength, imageSize]
  speed: 30
