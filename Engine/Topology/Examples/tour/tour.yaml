- say: An omega network has exactly one path from each input to each output.
  watch: Each stage reads one bit of the destination, and takes that exit.
  set: {network: omega, size: 8, routes: [{from: 6, to: 3}]}
  view: network
  tick: 0
  play: true
  claim: [pathsMax = 1, passable = true]

- say: So the paths of a permutation may collide.
  watch: The orange links. Each is wanted by the two requests written beside it.
  set: {routes: null, permutation: "(0 6 4 7 3)(1 5)"}
  tick: end
  claim: [conflicts = 4, passes = 2]

- say: Move its boxes about, and the omega network is the cube.
  watch: No wire lets go of its box. Only the labels differ.
  view: morph
  tick: 0
  play: true
  claim: switches = 12

- say: Two more stages make a Beneš network, which passes every permutation.
  watch: The looping algorithm sends the requests that share a box to different halves.
  set: {network: benes}
  view: network
  tick: 0
  play: true
  claim: [passable = true, pathsMin = 4]

- say: With one path a pair, one broken link cuts pairs off.
  watch: The map of lost pairs. Two inputs have lost four outputs.
  set: {network: cube, permutation: null, routes: [{from: 1, to: 4}], faults: [{stage: 2, link: 5}]}
  view: lost
  tick: end
  claim: [lostPairs = 8, unrouted = 1]

- say: One extra stage gives every pair a second path.
  watch: The route from 1 to 4 now exchanges in stage 3, and misses the fault.
  set: {network: extra-stage-cube}
  view: network
  tick: end
  claim: [lostPairs = 0, extraStageEnabled = true]

- say: In a direct network the danger is a cycle of links that wait for each other.
  watch: The orange ring of the torus.
  set: {network: torus, size: 16, routes: null, faults: null}
  controls: {overlay: dependency cycle}
  tick: end
  claim: [deadlockFree = false, bisection = 8]
