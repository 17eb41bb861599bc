lab: mesh
topology: unidirectional-torus
outstanding: 4
thinkTime: 50
cycles: 10000
