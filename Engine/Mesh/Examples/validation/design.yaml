lab: mesh
injection: per-channel
warmup: 500
cycles: 3000
sweep: {outstanding: [1, 4], thinkTime: [20, 33.3, 50, 100]}
