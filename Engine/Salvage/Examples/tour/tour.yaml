- say: A chip of two dies needs two good ones side by side.
  watch: Cut on a fixed grid, as one big die would be, a single flaw wastes its good neighbour too.
  set: {group: 1x2, method: exact}
  view: compare
  tick: end
  claim: alignedGroups < greedyGroups

- say: Choose the pairs after the test. Greedy takes the leftmost that is free.
  watch: Each pair rules out its rivals, and some good dies are stranded.
  set: {method: greedy}
  view: wafer
  controls: {why: "false"}
  tick: 0
  play: true
  claim: groups < upperBound

- say: Pairs are a matching, and augmenting paths mend greedy's mistakes.
  watch: Each path joins two spare dies, and flipping it gains one pair. Step on for the next.
  set: {method: exact}
  tick: 43
  claim: [groups > greedyGroups, optimal = true]

- say: When no path is left, the wafer itself shows why.
  watch: Every die of S needs a neighbour in N(S), and there are too few.
  controls: {why: "true"}
  tick: end
  claim: hallSet > hallNeighbours

- say: For squares there is no such method. The problem is NP-complete.
  watch: Greedy is only sure of half the best, though it usually comes close.
  set: {group: 2x2, method: greedy}
  controls: {why: "false", dual: "true"}
  tick: 0
  play: true
  claim: groups >= alignedGroups

- say: Real wafers fall into small pieces, so search still proves the best plan.
  watch: The plan meets its bound. Paint a few dies, and it follows.
  set: {method: exact}
  controls: {dual: "false"}
  tick: end
  claim: [optimal = true, groups >= greedyGroups]
