lab: mesh
outstanding: 4
thinkTime: 15
locality: 0.5
method: simulation
warmup: 500
cycles: 2500
sweep: {locality: [0, 0.25, 0.5, 0.75, 0.9]}
