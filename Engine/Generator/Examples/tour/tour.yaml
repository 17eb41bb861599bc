- say: One decoder, described as a mask, as transistors, as gates and as a function.
  watch: The input is 101, and only line 5 falls to 0, in every view.
  set: {n: 3, slip: 0}
  view: all
  controls: {build: "false"}
  tick: 5
  claim: [views = 4, agree = true]

- say: A description is a few rules, and each rule replaces a name by its parts.
  watch: One box splits into lines, the lines into taps, and the taps into leaves.
  controls: {build: "true"}
  tick: 0
  play: true
  claim: ["views[0].depth = 4", "views[0].leaves = 45"]

- say: Cells that touch are wired together, so the diagram can be simulated.
  watch: For each input exactly one chain of transistors closes all the way, and pulls its line to ground.
  view: mixed
  controls: {build: "false"}
  tick: 0
  play: true
  claim: ["views[1].transistors = 30", exhaustive = true]

- say: Change one number, and all four views grow together.
  watch: Five inputs make 32 lines, and all 32 vectors are checked again.
  set: {n: 5}
  view: all
  tick: 5
  claim: [outputBits = 32, vectors = 32, agree = true]

- say: Now one transistor is put on the wrong wire, in one view only.
  watch: Its leaf is boxed, since it no longer matches the mask. Input 100 selects two lines, and 110 none.
  set: {n: 3, slip: 1}
  tick: 4
  claim: [agree = false, "checks[0].failures = 1", "checks[3].failures = 2"]

- say: With the slip mended, the mask is ready to export.
  watch: Click a wire to trace its net. Export writes GDSII with a cell for each object.
  set: {slip: 0}
  view: layout
  claim: [agree = true, nets = 32]
