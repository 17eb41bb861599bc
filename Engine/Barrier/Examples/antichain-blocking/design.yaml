lab: barrier
processors: 16
generate: {kind: antichain}   # eight barriers, none before another
time: normal(10000,2000)
machine: sbm
trials: 3000
