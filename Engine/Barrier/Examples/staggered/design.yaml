lab: barrier
processors: 16
generate: {kind: antichain, stagger: 0.2}   # each pair has 20% more work than the first had
time: normal(1000,100)
machine: sbm
trials: 1000
