- id: tickets
  title: Sixteen tickets from one counter
  group: First steps
  note: >
    Every processor draws a ticket at once, and the requests queue for one module.
    **Try:** [combining](set:network.combining=pairwise), which answers them all in the time of one, or [1,024 processors](set:processors=1024).
  featured: [processors, network.combining]
  speed: 3
  preview: 8

- id: lost-update
  title: A lost update
  group: First steps
  note: >
    `next++` is a read and then a write, so two processes can draw one ticket. Step through the shortest schedule that does.
    **Try:** [being the scheduler](view:scheduler), or [fetch-and-add](set:constants.ATOMIC=1).
  featured: [processors, verify]
  speed: 1

- id: tour
  title: A guided tour
  group: First steps
  note: Six steps, from a queue at one counter to a proof that no ticket is handed out twice.
  featured: [processors, network.combining]
  speed: 3

- id: barrier-race
  title: Nine barriers, four machines
  group: Barriers and locks
  note: >
    With good combining, one counter beats the dissemination barrier. **Try** the other machines: [plain](control:preset=plain), [Ultra3](control:preset=Ultra3),
    [decoupled](control:preset=decoupled), [coupled](control:preset=coupled); [local modules](set:numa=true); or [the lanes](view:lanes).
  featured: [use, processors]
  plot: [barrierLatency]
  opens: end
  published:
    - {what: "Lazy barrier on 64 coupled processors, in cycles", source: "Freudenthal, section 6.10", paper: "the fastest", metric: barrierLatency, where: {use: barrier-lazy-faa, processors: 64}}
    - {what: "One-word barrier on the same", source: "Freudenthal, section 6.10", paper: "the next", metric: barrierLatency, where: {use: barrier-faa, processors: 64}}
    - {what: "Dissemination on the same", source: "Freudenthal, section 6.10", paper: "slower than both", metric: barrierLatency, where: {use: barrier-dissemination, processors: 64}}

- id: barrier-accesses
  title: Barriers, counted in accesses
  group: Barriers and locks
  with: [Machine/Examples/barrier-race/supersteps.c]
  note: >
    With ideal memory and free steps, a barrier's latency is the number of shared accesses that follow one another.
    The first three take one more than the dissertation says, which leaves out their opening read.
  featured: [processors, stepCost]
  plot: [barrierLatency]
  opens: end
  published:
    - {what: "Simple barrier, with its opening read", source: "Freudenthal, section 6.5", paper: "4 + 1", metric: barrierLatency, where: {use: barrier-simple}}
    - {what: "Symmetric, releasing first", source: "Freudenthal, section 6.5.1", paper: "3 + 1", metric: barrierLatency, where: {use: barrier-sym-i}}
    - {what: "One-word barrier", source: "Freudenthal, section 6.7", paper: "2.5", metric: barrierLatency, where: {use: barrier-faa}}
    - {what: "Lazy barrier", source: "Freudenthal, section 6.8", paper: "2", metric: barrierLatency, where: {use: barrier-lazy-faa}}

- id: backoff
  title: Backing off between polls
  group: Barriers and locks
  with: [Machine/Examples/barrier-race/supersteps.c]
  note: >
    Half the processors wait at the barrier while the rest still work. Without combining, a pause between their polls saves a few percent.
    With combining it saves next to nothing, and a long one makes them late.
  featured: [processors, use]
  plot: [cycles, barrierLatency]
  opens: end
  published:
    - {what: "Cycles with combining and hardly a pause", source: "Freudenthal, section 6.11", paper: "", metric: cycles, where: {network.combining: pairwise, backoff: 1}}
    - {what: "With pauses of up to 256", source: "Freudenthal, section 6.11", paper: "no fewer", metric: cycles, where: {network.combining: pairwise, backoff: 256}}

- id: fuzzy-barrier
  title: A fuzzy barrier
  group: Barriers and locks
  note: >
    Work that depends on nobody goes between arriving and waiting, and takes up the slack.
    **Try:** [a plain barrier](set:constants.FUZZY=0), and [the fuzzy one again](set:constants.FUZZY=1).
  featured: [processors, use]
  view: lanes
  opens: end
  speed: 60

- id: readers-writers
  title: Readers and writers
  group: Barriers and locks
  note: >
    The central locks win while most read, since readers combine. The queue lock wins when all write. This is experiment I.
    **Try:** [experiment R](set:constants.WORK=10&constants.DELAY=100), or [no combining](control:preset=plain).
  featured: [network.combining, numa]
  plot: [cycles]
  opens: end
  published:
    - {what: "Cycles with no writer: fetch-and-add lock", source: "Freudenthal, section 7.10", paper: "fewer than MCS", metric: cycles, where: {use: rw-faa, constants.WRITERS: 0}}
    - {what: "The same: MCS lock", source: "Freudenthal, section 7.10", paper: "", metric: cycles, where: {use: rw-mcs, constants.WRITERS: 0}}
    - {what: "Cycles when all write: fetch-and-add lock", source: "Freudenthal, section 7.10", paper: "more than MCS", metric: cycles, where: {use: rw-faa, constants.WRITERS: 32}}
    - {what: "The same: MCS lock", source: "Freudenthal, section 7.10", paper: "", metric: cycles, where: {use: rw-mcs, constants.WRITERS: 32}}

- id: locks
  title: Three locks
  group: Barriers and locks
  note: >
    Test-and-set and the ticket lock make everybody poll one word. The queue lock's waiters poll words of their own, which local modules make free.
    **Try:** [the lanes](view:lanes), or [combining](set:network.combining=pairwise).
  featured: [processors, use]
  plot: [cycles, requests]
  opens: end
  speed: 30

- id: naive-barrier
  title: The naive barrier
  group: Verified
  note: >
    The last to arrive clears the count before the others have seen it full, and they wait for ever.
    **Try:** [a barrier that is right](set:use=barrier-faa), or [finding it yourself](view:scheduler).
  featured: [processors, use]
  speed: 1
  published:
    - {what: "The naive barrier", source: "Freudenthal, section 6.3", paper: "can deadlock", metric: verdict}

- id: dijkstra-livelock
  title: Dijkstra's livelock
  group: Verified
  note: >
    Two who fail can take turns at keeping the count below 1, though the semaphore is free.
    **Try:** [testing before decrementing](set:use=sem-delayed), or [two processors](set:processors=2), which are too few.
  featured: [processors, use]
  speed: 1
  published:
    - {what: "A semaphore with no first test", source: "Freudenthal, figure 7.1", paper: "can livelock", metric: verdict}

- id: peterson-fence
  title: Peterson's lock needs a fence
  group: Verified
  note: >
    A posted store lands late, so each process can see the other's flag still down.
    **Try:** [fences](set:constants.FENCED=1), or [no posted stores](set:postedStores=0).
  featured: [postedStores, verify]
  speed: 1

- id: philosophers
  title: Dining philosophers
  group: Verified
  note: >
    Each holds the left fork and waits for the right. **Try:** [taking the lower fork first](set:constants.ORDERED=1), or [five at the table](set:processors=5).
  featured: [processors, verify]
  speed: 1

- id: misprints
  title: Two slips in print
  group: Verified
  note: >
    Two barriers with the slips of Freudenthal's figures: [4.1 deadlocks](set:constants.FIGURE=41&constants.MENDED=0), and
    [6.12 lets one out early](set:constants.FIGURE=612&constants.MENDED=0). **Try:** [mending them](set:constants.MENDED=1).
  featured: [processors, verify]
  speed: 1

- id: parallel-queue
  title: A thousand inserts in the time of one
  group: Programs
  note: >
    The queue has no critical section, so on a paracomputer its time does not depend on how many use it.
    **Try:** [a real network](set:memory=network&network.combining=pairwise).
  featured: [memory, network.combining]
  plot: [cycles, accesses]
  opens: end
  published:
    - {what: "Cycles for 1 insert and delete", source: "Gottlieb et al., section 2.3", paper: "", metric: cycles, where: {processors: 1}}
    - {what: "Cycles for 1,024", source: "Gottlieb et al., section 2.3", paper: "the same", metric: cycles, where: {processors: 1024}}

- id: shortest-paths
  title: Shortest paths
  group: Programs
  note: >
    Moore's algorithm over the parallel queue, on a random graph. Watch `distance` settle, and the idle processors poll. **Try:** [no combining](set:network.combining=none).
  featured: [processors, network.combining]
  speed: 60

- id: bitonic
  title: Bitonic sort
  group: Programs
  note: >
    Watch the array **a** turn into a ramp, with a barrier after each sweep. At the end the gutter of bitonic.c gives each line's share of the time.
  featured: [processors, use]
  speed: 120

- id: matrix-multiply
  title: Matrix multiplication
  group: Programs
  note: >
    Processors draw cells of `c` by fetch-and-add. Click one for its private values, or a line number for a breakpoint. **Try:** [the Epp1](control:preset=Epp1).
  featured: [processors, network.combining]
  speed: 30

- id: tred2
  title: TRED2, measured and projected
  group: Programs
  note: >
    Efficiency falls once processors outnumber the work of a step. Under Tables, `projection` carries the fit to 4,096 processors.
  featured: [memory, use]
  plot: [efficiency, speedup]
  opens: end
  published:
    - {what: "Efficiency, N = 16 on 16 processors", source: "Gottlieb et al., table 2", paper: "0.62", metric: efficiency, where: {constants.N: 16, processors: 16}}
    - {what: "On 64", source: "Gottlieb et al., table 2", paper: "0.26", metric: efficiency, where: {constants.N: 16, processors: 64}}
    - {what: "Projected, N = 256 on 4,096", source: "Gottlieb et al., table 3", paper: "0.68", metric: efficiency, table: projection, where: {size: 256, processors: 4096}}

- id: epp1-mmult
  title: Matrix multiplication in assembly
  group: Hiding latency
  note: >
    Sixteen streams on each processor fetch the same instructions at nearly the same time, and the network combines the fetches.
    **Try:** [no combining](set:network.combining=none), or [one processor's ring](view:pipeline).
  featured: [streams, network.combining]
  plot: [speedup, utilization]
  speed: 4

- id: epp1-bitonic
  title: Bitonic sort in assembly
  group: Hiding latency
  note: >
    Sixteen streams circulate in the ring, each with one instruction under way. **Try:** [four streams](set:streams=4), which leave it half empty, or [the whole machine](view:machine).
  featured: [processors, streams]
  view: pipeline
  speed: 3

- id: epp1-size
  title: The Epp1 against its size
  group: Hiding latency
  note: >
    Each stage adds two cycles to a round trip. From eight processors on, sixteen streams no longer cover it. **Try:** [24 streams](set:streams=24).
  featured: [streams, networkPeriod]
  plot: [utilization, latencyMean]
  opens: end
  published:
    - {what: "Utilization on 2 processors", source: "Stiemerling, table B.2", paper: "0.86", metric: utilization, where: {processors: 2}}
    - {what: "On 8", source: "Stiemerling, table B.2", paper: "0.79", metric: utilization, where: {processors: 8}}
    - {what: "On 16", source: "Stiemerling, table B.2", paper: "0.71", metric: utilization, where: {processors: 16}}
    - {what: "On 64", source: "Stiemerling, table B.2", paper: "0.60", metric: utilization, where: {processors: 64}}
    - {what: "Port load on 64", source: "Stiemerling, table B.2", paper: "0.70", metric: portLoad, where: {processors: 64}}
    - {what: "Memory latency on 64", source: "Stiemerling, table B.2", paper: "14", metric: latencyMean, where: {processors: 64}}

- id: epp1-streams
  title: How many streams fill the ring
  group: Hiding latency
  note: >
    Twelve streams fill it. If every instruction also reads memory, the one port halves the peak. **Try:** [a slower memory](set:idealLatency=10), or [the ring](view:pipeline).
  featured: [streams, idealLatency]
  plot: [utilization]
  speed: 3
  published:
    - {what: "Utilization with 12 streams", source: "Stiemerling, section 3.1.7", paper: "1", metric: utilization, where: {constants.LOADS: 0, streams: 12}}
    - {what: "Peak of the worst workload", source: "Stiemerling, section 3.1.7", paper: "0.5", metric: utilization, where: {constants.LOADS: 1, streams: 16}}

- id: latency-hiding
  title: Three ways to meet latency
  group: Hiding latency
  note: >
    A blocking processor stalls on every miss. Streams hide the wait, until the network runs out of throughput. **Try:** [Morishita's pipeline](view:pipeline), and there [more misses](set:missRate=0.8).
  featured: [processor, missRate]
  plot: [utilization]
  tick: 100
  speed: 15

- id: morishita-streams
  title: Streams for very large machines
  group: Hiding latency
  note: >
    Nothing is simulated here. The streams needed grow with the logarithm of the machine, and the miss rate allowed does not depend on its size.
  featured: [dirtyRate, network.radix]
  plot: [streams, modelMissLimit]
  published:
    - {what: "Streams for 256 processors, s = 2", source: "Morishita, table 4", paper: "51", metric: streams, where: {networkPeriod: 2, processors: 256}}
    - {what: "For 65,536, s = 3", source: "Morishita, table 4", paper: "149", metric: streams, where: {networkPeriod: 3, processors: 65536}}
    - {what: "Miss rate allowed, s = 2", source: "Morishita, table 3", paper: "0.31", metric: modelMissLimit, where: {networkPeriod: 2, processors: 256}}
