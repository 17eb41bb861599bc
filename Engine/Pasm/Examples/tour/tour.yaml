- say: A control unit fetches each instruction and broadcasts it to sixteen 68000s. In lock step, only one side works at a time.
  watch: The gaps in every lane of the upper timeline. The PEs are idle during each fetch, and the fetch unit during each execution.
  set: {case: 1, queueLength: 32, imageSize: 16, programFile: smooth-original.s}
  view: timeline
  tick: 3400
  claim: cycles = 4465.5

- say: Let the control unit fetch the next instruction while the PEs work, and a fifth of the time goes.
  watch: The upper timeline gets further than lock step does in the same clocks.
  set: {case: 2}
  view: timeline
  tick: 3400
  claim: cases[1].normalised < 0.8

- say: With a queue between them, the control unit runs ahead through its own branches.
  watch: The queue fills while the PEs divide, and the fetch marker leaves the PEs' marker behind.
  set: {case: 5}
  view: machine
  tick: 2600
  play: true
  claim: cycles < cases[1].cycles

- say: A queue of a single word is worse than no queue at all.
  watch: The curves for the word queues, cases 5 and 6, fall steeply at first and then flatten.
  set: {queueLength: 1}
  view: queue
  claim: cycles > cases[1].cycles

- say: On a larger image the divide takes almost half of the time.
  watch: The result fills in, every PE's part at once.
  set: {queueLength: 32, imageSize: 128}
  view: image
  tick: 190000
  claim: divideShare > 0.45

- say: Average eight neighbours in place of nine, and a shift does the divide's work.
  watch: The whole run's cycles fall by two fifths.
  set: {programFile: smooth-shift.s}
  view: image
  tick: end
  claim: [divideShare = 0, cycles < 95000]
