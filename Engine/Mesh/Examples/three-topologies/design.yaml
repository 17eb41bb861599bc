lab: mesh
outstanding: 4
thinkTime: 25
method: simulation
warmup: 500
cycles: 2000
sweep: {topology: [torus, unidirectional-torus, mesh], thinkTime: [25, 50, 100]}
