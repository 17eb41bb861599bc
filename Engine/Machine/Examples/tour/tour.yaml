- say: Sixteen processors each draw a ticket from one counter, by fetch-and-add.
  watch: The orange requests queue for module 0, which serves one in a cycle.
  set: {processors: 16, network.combining: none, verify: none, constants.ATOMIC: 1, processor: blocking}
  view: machine
  tick: 0
  play: true
  claim: [memoryAccesses = 32, cycles > 30]

- say: Let the switches combine requests for one word.
  watch: They merge on the way, and memory sees one. Each processor still gets a ticket of its own.
  set: {network.combining: pairwise}
  tick: 0
  play: true
  claim: [combines = 15, cycles < 25, outcome = finished]

- say: Give each processor sixteen streams, as the Epp1 does.
  watch: While some streams are out in the network, the others keep the ring busy.
  set: {processor: interleaved}
  view: pipeline
  tick: 0
  play: true
  claim: [processes = 256, outcome = finished]

- say: Go back to two plain processors, and write next++ in place of the atomic.
  watch: Both read 0, so both take ticket 0. They are so exactly in step that the assertion misses it.
  set: {processor: blocking, processors: 2, constants.ATOMIC: 0}
  view: machine
  tick: end
  claim: [outcome = finished, "variables[0].final = 1"]

- say: A timed run is one schedule. Have every schedule tried.
  watch: Press Step, under the picture, to go through the shortest one that fails.
  set: {verify: exhaustive}
  view: counterexample
  tick: 0
  claim: [verdict = assertion, "counterexample[6].move = 7"]

- say: Put the fetch-and-add back, on three processors.
  watch: No interleaving hands out a ticket twice.
  set: {constants.ATOMIC: 1, processors: 3}
  tick: end
  claim: verdict = ok
