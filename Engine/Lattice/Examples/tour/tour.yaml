- say: Nine processors sit in a lattice of switches. Setting the switches makes wires.
  watch: A mesh, and six wires that leave the lattice at pads.
  view: switches
  claim: [wires = 18, pads = 6]
- say: A code knows its neighbours only by the names of its ports.
  watch: The same four names in every processor, so one code serves all.
  view: ports
  claim: outcome = halted
- say: Two matrices stream in, and each processor sums one element of their product.
  watch: A wave crosses from the top left corner.
  view: trace
  tick: 0
  play: true
  claim: messages = 36
- say: Now each switch takes four ticks to cross.
  watch: The wave starts later in each processor, but the pipeline hides the rest of the delay.
  set: {switchTicks: 4}
  tick: 0
  play: true
  claim: ticks < 65
- say: The Pringle had no switches. One bus polled the processors in turn.
  watch: Processors wait for the bus, and the run takes much longer.
  set: {switchTicks: 0, interconnect: pringle}
  tick: 0
  play: true
  claim: ticks > 65
- say: Timing changes when values arrive, never which.
  watch: The same product, from the same messages.
  tick: end
  claim: [messages = 36, outcome = halted]
