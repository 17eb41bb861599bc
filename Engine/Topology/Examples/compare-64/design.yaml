lab: topology
network: hypercube
size: 64
compare: [ring, mesh, torus, hypercube, ccc, de-bruijn, shuffle-exchange, {network: fat-tree, radix: 4}]
