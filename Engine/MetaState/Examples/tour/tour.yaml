- say: A recursive C program becomes a graph of basic blocks. Calls and returns are arcs like any other.
  watch: At depth 0 nothing is speculated, so each meta state on the right is one state on the left.
  set: {maxDepth: 0, width: 4, mode: speculative, conversion: full}
  view: graphs
  tick: end
  claim: [metaStates = states, usefulFraction = 1]

- say: At depth 2 a meta state takes in what lies up to two arcs beyond its core, each under a guard.
  watch: Green members commit and grey ones are discarded. The program still prints 40.
  set: {maxDepth: 2}
  tick: 0
  play: true
  claim: [matches = true, metaSteps < stateSteps]

- say: Wrong paths really run. When b is 0, the member that takes a % b divides by zero.
  watch: The red member. Its fault is suppressed, because its guard turns out false.
  tick: 4
  claim: [faultsSuppressed > 0, matches = true]

- say: The members' operations fill the slots of a wide machine, and there are fewer branches to pay for.
  watch: Each colour is a member. Choose another meta state above the schedule.
  view: schedule
  tick: end
  claim: speedup > 1.3

- say: Depth costs code, and work that is thrown away.
  watch: The speed-up peaks at depth 2. Beyond that the code is larger, and less of it is useful.
  set: {maxDepth: unlimited}
  view: studies
  tick: end
  claim: [growth > 3, usefulFraction < 0.6]

- say: The same idea runs the program on a SIMD array. A meta state is now the set of states that processors are in.
  watch: The tokens drift apart, and one control unit follows them all.
  set: {mode: simd, conversion: compressed}
  view: graphs
  tick: 0
  play: true
  claim: [matches = true, usefulFraction < 0.5]
