lab: lattice
size: 3
