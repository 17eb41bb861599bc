- id: hot-spot
  title: One hot spot stalls everyone
  group: Combining
  note: >
    A quarter of all requests go to one cell in module 5. Watch full queues grow back from it until they hold up everyone.
    **Try:** [turn combining on](set:combining=pairwise).
  featured: [combining, load, hotFraction, ports, queueDepth]
  speed: 15
  preview: 90
  published:
    - {what: Throughput without combining, source: Pfister and Norton's bound, paper: "0.21", metric: throughput}

- id: fetch-and-add
  title: Four fetch-and-adds become one
  group: Combining
  note: >
    Four sources add 1, 2, 4 and 8 to one cell at once. Step through: the switches add them up on the way in, memory is touched once,
    and each source still gets the value that it would have had in turn.
    **Try:** [the combining tree](view:tree), or [no combining](set:combining=none).
  featured: [combining, topology, waitBuffer]
  opens: paused
  tick: 1
  speed: 1
  published:
    - {what: Memory accesses for four requests, source: "Freudenthal, fig. 2.7", paper: "1", metric: memoryAccesses}
    - {what: Final value of the cell, source: "Freudenthal, fig. 2.7", paper: "15", metric: hotValue}

- id: tree-saturation
  title: Tree saturation on 256 ports
  group: Combining
  note: >
    From cycle 500 to 1500, just 2% of the requests go to one cell. Full queues, in yellow, spread from its module back to every source,
    and take their time to clear. Zoom in to see the slots. **Try:** [turn combining on](set:combining=pairwise), or [4,096 ports](set:ports=4096).
  featured: [combining, hotFraction, load, ports, queueDepth]
  controls: {hot-tree: "true"}
  tick: 480
  preview: 900
  speed: 30

- id: combining-sweep
  title: What combining is worth
  group: Combining
  note: >
    With 5% of the requests hot, a plain network saturates at a load of 0.24, whatever it is offered. With combining the hot spot all but vanishes.
    **Try:** [a 20% hot spot](set:hotFraction=0.2), or [wait buffers of 1](set:waitBuffer=1).
  featured: [hotFraction, ports, queueDepth, waitBuffer]
  plot: [latencyMean, throughput]
  published:
    - {what: Most throughput without combining, source: Pfister and Norton's bound, paper: "0.24", metric: throughput, where: {combining: none, load: 0.6}}

- id: systolic-queue
  title: Inside a combining queue
  group: Combining
  note: >
    The Ultracomputer finds partners with no search. New items climb the middle column while the queue descends beside them, so each passes
    all that are ahead of it. One with the same address slides into the match column, and the two leave together. Each step is half a cycle.
    **Try:** [a decoupled ALU](set:alu=decoupled), which cannot combine with the head.
  featured: [combining, memoryCycle, queueDepth, alu]
  view: systolic
  tick: 1
  preview: 8
  speed: 1

- id: ultra3-polling
  title: Polling on the Ultra3
  group: Combining
  note: >
    Every processor polls one cell. Combining keeps memory from being the limit, but only once queues have filled, and full queues are slow.
    Adaptive queues refuse early, so they stay short.
    **Try:** [the coupled switch with one queue an output](set:switch=output&alu=coupled), or [the Ultra3's own wait buffers of 8](set:waitBuffer=8).
  featured: [switch, alu, waitBuffer, memoryCycle]
  plot: [latencyMean]
  published:
    - {what: "Latency on 1,024 ports", source: "Freudenthal, §5.1", paper: many times that of uniform traffic, metric: latencyMean, where: {adaptive: false, ports: 1024}}
    - {what: The same with adaptive queues, source: "Freudenthal, §5.1", paper: lower, metric: latencyMean, where: {adaptive: true, ports: 1024}}
    - {what: "Combines per 1,000 cycles, last stage", source: "Freudenthal, fig. 5.2", paper: "250", metric: hotCombineRate, table: stages, where: {stage: 7}}

- id: fluent-fault
  title: The Fluent chip that missed a merge
  group: Combining
  note: >
    Fluent nodes merge sorted streams, so equal keys always meet. This chip drops the routing bits that it has used, and misjudges a ghost:
    packet 3.1 has just left without waiting for its twin, still at the top left. Play on, and module 3 gets the key twice.
    **Try:** [whole keys](set:fluent.variant=full-address), or [ghosts without keys](set:fluent.variant=zero-ghosts).
  featured: [fluent.variant, queueDepth, fluent.routeOrder]
  opens: paused
  tick: 2
  speed: 1
  published:
    - {what: Merges missed, source: "Keller and Walle, §3", paper: some with shifted keys, metric: missedCombines}

- id: fluent-ghosts
  title: Why Fluent needs ghosts
  group: Combining
  note: >
    A node may send nothing until both inputs show it a key. A ghost is a packet's key, sent the other way to say that nothing smaller will come.
    [The sweep](view:sweep) compares the four variants.
    **Try:** [no ghosts](set:fluent.variant=no-ghosts), then [FIFOs of 1](set:fluent.variant=no-ghosts&queueDepth=1), which deadlock.
  featured: [fluent.variant, queueDepth, fluent.requests, ports]
  view: streams
  preview: 9
  speed: 3
  plot: [roundCyclesMean, missedCombines]
  published:
    - {what: Cycles a round with whole keys, source: "Keller and Walle, §4.1", paper: the baseline, metric: roundCyclesMean, where: {fluent.variant: full-address}}
    - {what: The same with keyless ghosts, source: "Keller and Walle, §4.2", paper: no slower, metric: roundCyclesMean, where: {fluent.variant: zero-ghosts}}

- id: unbuffered-hot-spot
  title: A hot spot without buffers
  group: Switches
  note: >
    An unbuffered switch discards the loser of every collision, so nothing can back up, and the model (dashed) is exact.
    **Try:** [watch requests collide](view:network), or [half the load](set:load=0.5).
  featured: [load, copies, retry]
  plot: [throughput, bandwidth]
  speed: 4
  published:
    - {what: "Throughput, 64 ports, q = 0.2", source: "Atiquzzaman and Akhtar, table 1", paper: within 0.5% of the model, metric: throughput, where: {ports: 64, hotProbability: 0.2}}
    - {what: Their model of the same, source: "Atiquzzaman and Akhtar, eq. 11-13", paper: exact, metric: modelThroughput, where: {ports: 64, hotProbability: 0.2}}

- id: buffered-or-not
  title: When buffers hurt
  group: Switches
  note: >
    Buffers win at a light load. Past about 0.5 the hot spot's queues block everything, and discarding does better.
    The hybrid switch watches the traffic, and changes over. **Try:** [a hot spot twice as strong](set:hotProbability=0.2).
  featured: [hotProbability, queueDepth, ports]
  plot: [bandwidth]
  published:
    - {what: "Unbuffered bandwidth at load 0.6", source: "Atiquzzaman and Akhtar, §5.2", paper: ahead from about 0.5, metric: bandwidth, where: {switch: unbuffered, load: 0.6}}
    - {what: "With one input buffer", source: "Atiquzzaman and Akhtar, §5.2", paper: behind from about 0.5, metric: bandwidth, where: {switch: input, load: 0.6}}

- id: head-of-line
  title: Head-of-line blocking
  group: Switches
  note: >
    In an input queue, a head that loses its output holds up all behind it, and a crossbar tops out near 60%. Output queues have no such limit.
    A request's number is the output that it wants.
    **Try:** [watch the heads block](view:network), or [a 2 × 2 switch](set:ports=2&radix=2).
  featured: [switch, queueDepth, load]
  plot: [throughput, latencyMean]
  speed: 4
  published:
    - {what: "Saturation of 8 input queues", source: "Karol, Hluchyj and Morgan", paper: "0.6184", metric: throughput, where: {switch: input, load: 1}}

- id: shared-buffer
  title: How large a shared pool?
  group: Switches
  note: >
    With a 1% hot spot, pools larger than 4 gain nothing: the hot module is the limit. The Markov chain (dashed) is a little optimistic.
    **Try:** [no hot spot](set:hotFraction=0), or [local flow control](set:flowControl=local).
  featured: [hotFraction, flowControl, ports]
  plot: [throughput, transitMean]
  published:
    - {what: Throughput with a pool of 4, source: "Saleh and Atiquzzaman, fig. 6", paper: about as high as any larger, metric: throughput, where: {sharedBuffer: 4, load: 1}}
    - {what: With a pool of 16, source: "Saleh and Atiquzzaman, fig. 6", paper: no gain, metric: throughput, where: {sharedBuffer: 16, load: 1}}

- id: buffer-monopoly
  title: A hot spot takes the whole pool
  group: Switches
  note: >
    A shared pool beats two queues of half its size, until hot requests fill it and shut everyone else out.
    **Try:** [let one output take at most 5 of the 8 slots](set:sharedLimit=5).
  featured: [sharedLimit, queueDepth, load]
  plot: [throughput]
  published:
    - {what: "Shared, uniform traffic", source: "Saleh and Atiquzzaman, fig. 12", paper: above output queues, metric: throughput, where: {switch: shared, hotFraction: 0}}
    - {what: "Output queues, uniform traffic", source: "Saleh and Atiquzzaman, fig. 12", paper: below shared, metric: throughput, where: {switch: output, hotFraction: 0}}
    - {what: "Shared, 10% hot", source: "Saleh and Atiquzzaman, fig. 12", paper: below output queues, metric: throughput, where: {switch: shared, hotFraction: 0.1}}
    - {what: "Output queues, 10% hot", source: "Saleh and Atiquzzaman, fig. 12", paper: above shared, metric: throughput, where: {switch: output, hotFraction: 0.1}}

- id: epp1-queues
  title: Deep queues on the Epp1
  group: Switches
  note: >
    Deeper queues take uniform traffic to 95% of the links' capacity. A hot spot of 1% undoes nearly all of it, and then depth only adds delay.
    **Try:** [replies and combining](set:replies=true&combining=pairwise&cycles=2000).
  featured: [load, ports, topology]
  plot: [throughput, latencyMean]
  published:
    - {what: "Throughput, queues of 32", source: "Stiemerling, §3.2.6", paper: "0.95", metric: throughput, where: {hotFraction: 0, queueDepth: 32}}
    - {what: The same with a 1% hot spot, source: "Stiemerling, §3.2.6", paper: "0.30", metric: throughput, where: {hotFraction: 0.01, queueDepth: 32}}

- id: kruskal-snir
  title: Simulation against the formula
  group: Networks
  note: >
    Kruskal and Snir's formula is exact for the first stage. Later stages get burstier traffic and wait longer, which the refined formula allows for.
    **Try:** [4 × 4 switches](set:radix=4), or [queues of 8](set:queueDepth=8).
  featured: [radix, queueDepth, ports, packetLength]
  plot: [transitMean]
  published:
    - {what: Transit at load 0.8, source: "Gottlieb et al., §4.1", paper: "12", metric: transitMean, where: {load: 0.8}}
    - {what: "The same, refined formula", source: "Siegel et al., §VI-D", paper: "13.6", metric: transitMean, where: {load: 0.8}}

- id: ultracomputer-4096
  title: Sizing a 4,096-processor machine
  group: Networks
  note: >
    Larger switches mean fewer stages but longer messages. At 0.1 requests a cycle, two copies of 4 × 4 switches are best. The formula answers at once.
    **Try:** [one copy of 2 × 2](set:radix=2&packetLength=2&copies=1&load=0.2), or [six of 8 × 8](set:radix=8&packetLength=8&copies=6&load=0.8),
    which cost as much as these two.
  featured: [radix, packetLength, copies, load]
  plot: [modelTransit]
  published:
    - {what: Transit at 0.1 requests a cycle, source: "Gottlieb et al., §4.1", paper: "least for k = 4, d = 2", metric: modelTransit}
    - {what: Cost factor, source: "Gottlieb et al., §4.1", paper: "0.25", metric: costFactor}

- id: permutations
  title: Which permutations pass?
  group: Networks
  note: >
    These networks are one graph with its ports numbered differently, so a permutation that one passes at full speed can choke another.
    **Try:** [watch bit reversal pile onto a few links](view:network).
  featured: [pattern, topology, load]
  plot: [throughput]
  speed: 6

- id: own-trace
  title: Your own memory trace
  group: Networks
  note: >
    The requests come from `requests.csv`, under Files. Drop a trace of your own on the page to replace it.
    The table `requests` gives each one's latency and reply. **Try:** [no combining](set:combining=none).
  featured: [combining, switch, ports, queueDepth]
  speed: 3
  preview: 4

- id: tour
  title: "Tour: hot spots and their cures"
  group: Tour
  note: Six steps from an idle network to a jammed one and back. The arrow keys move through them.
  featured: [combining, hotFraction, queueDepth, switch]
  speed: 15
