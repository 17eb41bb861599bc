lab: mesh
outstanding: 1
thinkTime: 50
warmup: 500
cycles: 3000
sweep: {buffer: [1, unbounded], thinkTime: [10, 20, 50, 100]}
