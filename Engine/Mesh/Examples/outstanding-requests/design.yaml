lab: mesh
thinkTime: 25
outstanding: 4
method: simulation
warmup: 500
cycles: 2500
sweep: {buffer: [1, unbounded], outstanding: [1, 2, 4, 8]}
