- say: Six processors meet at eight barriers, which fall into three independent streams.
  watch: The dag's colours. No barrier of one stream has to wait for another's.
  set: {machine: full-dbm, order: depth, merge: null, window: 4, refill: batch}
  view: program
  tick: end
  claim: [width = 3, queueDelay = 0]

- say: The static machine holds one barrier at a time, in an order fixed by the compiler.
  watch: The orange on the timeline. Barriers b and c are ready, but the slow a is ahead of them.
  set: {machine: sbm}
  tick: end
  claim: [blocked = 2, makespan > 85]

- say: Step through it beside the full dynamic machine.
  watch: On the right every stream has a word of its own, and goes as soon as its WAITs are up.
  set: {beside: full-dbm}
  view: buffer
  tick: 0
  play: true
  claim: machines[3].makespan < machines[0].makespan

- say: A compiler that knows the times can queue the barriers in the order in which they will be ready.
  watch: The orange is gone, on the same cheap hardware.
  set: {order: expected}
  view: program
  tick: end
  claim: [queueDelay = 0, "makespan = machines[3].makespan"]

- say: One that does not can merge each level into a single barrier.
  watch: There is one stream now, so no order is wrong. Everybody waits for the slowest instead.
  set: {order: listed, merge: levels}
  tick: end
  claim: [width = 1, queueDelay = 0, makespan > 85]

- say: A small associative buffer wins most of it back with no guess at all.
  watch: With a lookahead of two barriers a stream, the timeline is the full machine's.
  set: {order: depth, merge: null, machine: lookahead-dbm}
  tick: end
  claim: makespan = machines[3].makespan
