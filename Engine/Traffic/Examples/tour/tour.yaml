- say: Sixteen processors reach sixteen memories through four stages of switches.
  watch: With requests spread evenly, the queues are all but empty and everything offered is carried.
  set: {hotFraction: 0, combining: none, queueDepth: 4, switch: output}
  view: network
  tick: 0
  play: true
  claim: [throughput ~ 0.4, latencyMean < 11]

- say: Now a quarter of the requests go to one cell.
  watch: The queue before module 5 fills, then those that feed it, until a tree of full queues reaches every source.
  set: {hotFraction: 0.25}
  play: true
  claim: [throughput < 0.24, "stages[0].hotQueueMean > 3.5"]

- say: Longer queues do not help.
  watch: The module still takes one request a cycle, so the same tree fills, and everybody waits longer in it.
  set: {queueDepth: 8}
  tick: 100
  play: true
  claim: [throughput < 0.24, coldLatencyMean > 40]

- say: Let the switches combine requests for the same cell.
  watch: Two fetch-and-adds become one on the way in, and the tree drains while the run goes on.
  set: {combining: pairwise}
  play: true
  claim: [throughput ~ 0.4, coldLatencyMean < 11]

- say: Each switch remembers what it merged, and splits the reply on the way back.
  watch: Every processor gets the value that it would have had in turn. A shadow memory checks each one.
  view: tree
  tick: 400
  claim: [serializable = true, hotValue = hotCompleted]

- say: The other cure is to keep no queues at all.
  watch: A request that loses is thrown away, so no tree can form, and the rest pass at full speed. The price is the losses.
  set: {combining: none, switch: unbuffered}
  view: network
  tick: 0
  play: true
  claim: [latencyMean < 10, lossProbability > 0.3]
