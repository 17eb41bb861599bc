- id: recursive
  title: Speculating through recursion
  group: Programs
  note: >
    Paste your own C over this one. Calls and returns are arcs, so guards reach across them.
    **Try:** [no limit](set:maxDepth=unlimited), [the conversion, arc by arc](set:step=conversion), or [what depth pays](view:studies).
  featured: [maxDepth, width]
  speed: 2
  preview: 3

- id: guarded-divide
  title: A harmless division by zero
  group: Programs
  note: >
    The division is issued before its test is known. In this step `d` was 0: the member is red, and its fault is suppressed.
    **Try:** [no speculation](set:maxDepth=0).
  featured: [maxDepth, width]
  opens: paused
  tick: 4
  speed: 1

- id: insertion-sort
  title: A wrong path reads card[-1]
  group: Programs
  note: >
    The comparison runs before `at > 0` is known. In this step `at` was 0: the red member reads outside the array, and no harm comes of it.
    **Try:** [leaving out unlikely paths](set:minProbability=0.3), or [merged joins](set:joins=merge).
  featured: [maxDepth, minProbability]
  opens: paused
  tick: 3
  speed: 2

- id: quicksort
  title: Quicksort
  group: Programs
  note: >
    Recursion, an array parameter and `scanf`. The slanted states do input or output, and are never speculated.
    **Try:** [other input](set:input=[3, 1, 2]), or [what depth pays](view:studies).
  featured: [maxDepth, width]
  speed: 4

- id: irreducible
  title: A loop with two entries
  group: Programs
  note: >
    The conversion needs no structure: a `goto` into a loop and a `switch` are only arcs. **Try:** [two copies of a state](set:copies=2&maxDepth=5).
  featured: [maxDepth, copies]
  speed: 2

- id: shared-arms
  title: Both arms share their work
  group: Programs
  note: >
    Both arms multiply x by y and add 1, so those operations are done once: they are striped. **Try:** [without sharing](set:csi=false).
  featured: [csi, width]
  view: schedule

- id: collatz-simd
  title: Divergent processors
  group: SIMD
  note: >
    Eight processors take their own paths under one control unit. Remove the `//` before `sync();` and watch the automaton shrink.
    **Try:** [compressing it](set:conversion=compressed).
  featured: [pes, conversion]
  opens: paused
  tick: 24
  speed: 3

- id: simple
  title: Two loops (figure 1)
  group: The paper's graphs
  note: >
    The path 0.2 takes F first, so 1.3 has to leave for it. Restart and step to see why.
    **Try:** [merged joins](set:joins=merge), or [the eight SIMD meta states](set:mode=simd).
  featured: [maxDepth, joins, mode]
  speed: 1
  published:
    - {what: Meta states, source: "Dietz, figure 3", paper: "4", metric: metaStates}
    - {what: The first meta state, source: "Dietz, section 3", paper: holds 0.2.F, metric: text, table: metaStates, where: {core: A}}
    - {what: Where 1.3 leaves to, source: "Dietz, section 3", paper: F, metric: target, table: exits, where: {guard: "1.3"}}

- id: recursive-graph
  title: Recursion (figure 2)
  group: The paper's graphs
  note: >
    Seven states become three, each with everything but A. **Try:** [depth 1](set:maxDepth=1), which is the paper's figure 6.
  featured: [maxDepth, joins]
  speed: 1
  published:
    - {what: Meta states, source: "Dietz, figure 5", paper: "3", metric: metaStates}
    - {what: Code growth, source: "Dietz, section 3", paper: about 3, metric: growth}
    - {what: Size of a block, source: "Dietz, section 3", paper: about 6 times, metric: meanMembers}

- id: tour
  title: "Tour: from speculation to SIMD"
  group: Tour
  note: Six steps from a recursive program to speculation and SIMD.
  featured: [maxDepth, width]
  speed: 2
