lab: barrier
processors: 8
generate: {kind: butterfly, rounds: 3}   # round r joins p with p xor 2^r
time: normal(40,12)
machine: sbm
trials: 300
