lab: barrier
processors: 8
generate: {kind: neighbours, rounds: 4}   # each round joins the other neighbour
time: 5..30
machine: hbm
trials: 300
