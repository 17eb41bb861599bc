- id: three-streams
  title: Three streams in one queue
  group: Streams
  note: >
    A static barrier machine takes barriers in a fixed order, so the quick b and c wait, in orange, behind the slow a.
    **Try:** [the dynamic machine](set:machine=full-dbm), or [a better order](set:order=expected). Drag across the lines to add a barrier,
    drag a bar to move it, and click a dot or a time to change it.
  featured: [machine, order, goDelay]
  speed: 2

- id: figure-4-merge
  title: Guess the order, or merge
  group: Streams
  note: >
    The compiler queued a first, and b is ready long before it.
    **Try:** [the right guess](set:order=expected&merge=), [one merged barrier](set:order=&merge=levels), which can never be wrong and is hardly better,
    or [the wrong guess again](set:order=&merge=).
  featured: [machine, order, goDelay]
  speed: 2
  published:
    - {what: "Streams on four processors, at most P/2", source: "O'Keefe and Dietz, section 3", paper: "2", metric: width}

- id: stencil
  title: A stencil
  group: Streams
  note: >
    Each processor meets its left and right neighbours in turn, so the streams keep crossing. The plots compare 300 trials on all four machines.
    **Try:** [a window that slides](set:refill=sliding), [the hazards](control:hazards=true), or [how large a buffer must be](view:studies).
  featured: [machine, window, refill, processors, generate.rounds]

- id: fft
  title: An FFT's butterflies
  group: Streams
  note: >
    Each round is four unordered barriers, whose times the compiler cannot know.
    **Try:** [merging each round](set:merge=levels), [the lookahead machine](set:machine=lookahead-dbm), or [a largest antichain](control:antichain=true).
  featured: [machine, processors, generate.rounds, time]

- id: two-programs
  title: Two programs share the machine
  group: Streams
  note: >
    The programs have no processor in common, yet on the static machine the quick one waits for all of the slow one.
    **Try:** [the dynamic machine](set:machine=full-dbm).
  featured: [machine, order]

- id: static-and-dynamic
  title: Static and dynamic, side by side
  group: Hardware
  note: >
    The same program on both. On the left, WAITs pile up behind the one word; on the right, each stream has a word of its own.
    Step with the arrow keys, or drag a barrier within the queue. **Try:** [the lookahead machine](set:beside=lookahead-dbm).
  featured: [machine, beside, order]
  view: buffer
  opens: playing
  speed: 1

- id: figures-8-10-lookahead
  title: The lookahead DBM, word by word
  group: Hardware
  note: >
    A word may match only when its count is 0. Step through the report's figures 8 to 10: in the end barrier 15 is ready, but still in the queue.
    Then click processors 2 and 3 to free it. **Try:** [a lookahead of 3](set:lookahead=3).
  featured: [machine, lookahead, beside]
  view: buffer
  opens: paused
  tick: 3
  speed: 1
  published:
    - {what: Words after barrier 0, source: "O'Keefe and Dietz, fig. 8", paper: 1 5 9 13 2 6 10 14, metric: words, table: states, where: {tick: 1}}
    - {what: Their counts, source: "O'Keefe and Dietz, fig. 8", paper: 0 0 0 0 1 1 1 1, metric: counts, table: states, where: {tick: 1}}
    - {what: Words after 1 and 13, source: "O'Keefe and Dietz, fig. 9", paper: 3 in 1's and 7 in 13's, metric: words, table: states, where: {tick: 2}}
    - {what: Words after 14, source: "O'Keefe and Dietz, fig. 10", paper: 11 in 14's, metric: words, table: states, where: {tick: 3}}

- id: figures-12-14-full
  title: The full DBM follows pointers
  group: Hardware
  note: >
    There is no queue. Each record points to its successors, and an executed barrier has those loaded. Step through the report's figures 12 to 14,
    then click processors to carry on. **Try:** [the lookahead machine beside it](set:beside=lookahead-dbm).
  featured: [machine, beside, loadRule]
  view: buffer
  opens: paused
  tick: 3
  speed: 1
  published:
    - {what: Active after barrier 0, source: "O'Keefe and Dietz, fig. 12", paper: 1 5 9 13, metric: words, table: states, where: {tick: 1}}
    - {what: GO for 1 and 13, source: "O'Keefe and Dietz, fig. 13", paper: "11000011", metric: go, table: states, where: {tick: 2}}
    - {what: Active after that, source: "O'Keefe and Dietz, fig. 13", paper: 2 5 9 14, metric: words, table: states, where: {tick: 2}}
    - {what: Active after 14, source: "O'Keefe and Dietz, fig. 14", paper: 2 5 9 15, metric: words, table: states, where: {tick: 3}}

- id: load-rule-misfire
  title: Where the paper's load rule fails
  group: Faults
  note: >
    After x, the barrier s overlaps no active word, so the rule loads it. But y has not even been loaded, and processor 2, waiting there, is released by s.
    **Try:** [the buffer](view:buffer), or [counting predecessors instead](set:loadRule=counted).
  featured: [loadRule, machine]
  controls: {hazards: "true"}
  speed: 1

- id: dead-processor
  title: A processor dies
  group: Faults
  note: >
    Processor 1 stops at tick 20. On the dynamic machine only its partner hangs. **Try:** [the static machine](set:machine=sbm), where its barrier blocks the queue for everybody.
  featured: [machine, fail.processor, fail.tick]

- id: circular-wait
  title: A circular wait
  group: Faults
  note: >
    Three processors meet in pairs, and all agree on the order a, b, c. **Try:** [letting processor 0 go to c first](wrong:code.0=10 c 5 a 4):
    each barrier then waits for the next, and the error walks round the circle. [Put it back](set:code.0=10 a 5 c 4).
  featured: [machine, goDelay]

- id: antichain-blocking
  title: Blocking among unordered barriers
  group: Chance
  note: >
    Eight barriers with like times are ready in a random order. One passes unblocked only if it is later than all those ahead of it, so most are blocked.
    **Try:** [the HBM](set:machine=hbm), or [the curves](view:studies).
  featured: [machine, processors, window, refill, trials]
  controls: {study: Blocking}
  published:
    - {what: "Barriers blocked: 8 − (1 + 1/2 + … + 1/8)", source: Closed form, paper: "5.282", metric: blocked}

- id: staggered
  title: Staggering makes the guess good
  group: Chance
  note: >
    If each pair has more work than the one before, the queue's order is nearly always right. **Try:** [equal loads](set:generate.stagger=0).
  featured: [generate.stagger, machine, processors, time]
  controls: {study: Blocking}

- id: expression-schedule
  title: Scheduling an expression
  group: Task graphs
  note: >
    A dependence needs a barrier only if nothing else guarantees it. The green ones hold by the tasks' least and most times alone.
    **Try:** [ignoring the times](set:useTiming=false), or [the program that results](view:program).
  featured: [processors, useTiming, machine, goDelay]

- id: gaussian-elimination
  title: Gaussian elimination
  group: Task graphs
  note: >
    A Standard Task Graph file; drop in your own `.stg`. The less certain the times, the more barriers remain.
    **Try:** [exact times](set:spread=0), [twice as long at worst](set:spread=100), or [the curve](view:studies).
  featured: [spread, processors, useTiming, machine]

- id: tour
  title: "Tour: streams, queues and buffers"
  group: Tour
  note: Six steps from a program's streams to the hardware that keeps them apart. The arrow keys move through them.
  featured: [machine, order, beside]
  speed: 2
