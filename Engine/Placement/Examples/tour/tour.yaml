- say: Every layer of ResNet-50 gets a rectangle of the wafer's own. The pipeline is as quick as its slowest layer, and wires cost too.
  watch: The chain runs through the rows from the bottom up, and almost no tile is left over.
  set: {weights.wire: 1, weights.adapter: 0, refine: true, compare: false, targetTime: null, solution: null}
  view: placement
  tick: end
  claim: [legal = true, utilization > 0.9]

- say: A layer has no fixed size. For a target time, only the shapes on a staircase are worth having.
  watch: Move the slider. A quicker target pushes the staircase out, until the rows no longer fit.
  view: shapes
  tick: end
  claim: timeLowerBound = 33152

- say: Bisection finds the quickest target at which rows fit. Slower targets are tried too, and the best is refined.
  watch: Rows that stick out at the top, then rows that fit, and then the best being laid one by one.
  view: placement
  tick: 0
  play: true
  claim: fastestRowTime = 34496

- say: Make wire ten times dearer, and a slower pipeline wins, because it needs fewer rows.
  watch: The score falls at the target where a row can go.
  set: {weights.wire: 10, weights.adapter: 100, refine: false}
  view: search
  tick: end
  claim: [maxTime > fastestRowTime, wireLength < 700]

- say: Neighbours that are split differently need adapters. Refinement spends the dead space in each row on making them agree.
  watch: The dots on the wires are adapters. The score is now under the contest winner's.
  set: {refine: true}
  view: placement
  tick: end
  claim: score < paperScore

- say: Ordinary floorplanners must stumble on the order that rows take from the pipeline.
  watch: Annealing leaves holes and detours. Slicing finds a row too, but leaves its adapters in.
  set: {compare: true}
  view: methods
  tick: end
  claim: ["score < methods[1].score", "score < methods[2].score"]
