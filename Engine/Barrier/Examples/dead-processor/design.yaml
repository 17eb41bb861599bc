lab: barrier
generate: {kind: streams, rounds: 3}
time: 8..14
machine: full-dbm
fail: {processor: 1, tick: 20}
