lab: mesh
injection: per-channel
hotNode: 18
hotFraction: 0.2
thinkTime: 50
warmup: 500
cycles: 10000
