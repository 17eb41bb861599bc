lab: mesh
outstanding: 4
thinkTime: 25
warmup: 500
cycles: 6000
