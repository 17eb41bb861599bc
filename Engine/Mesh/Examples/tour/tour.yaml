- say: A message crosses the network as a worm of flits, one to a buffer.
  watch: The head finds the way, and the rest follow. Six hops and eight flits take 6 + 8 + 1 cycles.
  set: {topology: mesh, radix: 4, routing: xy, vcs: 1, trace: "0 0 15 8\n"}
  view: network
  tick: 0
  play: true
  claim: latencyMax = 15

- say: A worm that is blocked keeps every channel that it lies on.
  watch: The worm from 0 waits for node 3, and so holds up the short one from 1 to 2.
  set: {trace: "0 7 3 20\n0 0 3 6\n10 1 2 2\n"}
  tick: 0
  play: true
  claim: messages[2].latency = 19

- say: Round a ring, four worms can each wait for the next.
  watch: The orange arrows close a cycle. That is a proof of deadlock, and no time-out.
  set: {topology: unidirectional-torus, radix: [4], vcs: 1, trace: "0 0 2 8\n0 1 3 8\n0 2 0 8\n0 3 1 8\n"}
  tick: 0
  play: true
  claim: [deadlock = true, delivered = 0]

- say: A second virtual channel cures it.
  watch: Worms that have the wrap link still before them keep to one lane, and the others to the other.
  set: {vcs: 2}
  tick: 0
  play: true
  claim: [deadlock = false, delivered = 4]

- say: Under a steady load, the middle of a mesh fills first.
  watch: The yellow links. Offered more than its capacity, the network is saturated.
  set: {topology: mesh, radix: 8, buffer: 4, trace: null, workload: open, load: 0.6, warmup: 500, cycles: 2000}
  controls: {overlay: link load}
  tick: end
  claim: [saturated = true, throughput < capacity]

- say: Real processors wait for their replies, and a queueing model can say how much.
  watch: The model's efficiency beside the simulated one.
  set: {topology: torus, routing: dimension-order, buffer: 1, workload: closed, thinkTime: 25, cycles: 4000}
  controls: {overlay: efficiency}
  tick: end
  claim: efficiency ~ modelEfficiency

- say: With four requests out, the cure for deadlock shows its price.
  watch: The corners are slower than the middle, although a torus has no corners.
  set: {outstanding: 4}
  tick: end
  claim: nodes[0].efficiency < nodes[27].efficiency
