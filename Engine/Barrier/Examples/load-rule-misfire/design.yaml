lab: barrier
machine: full-dbm
loadRule: paper   # load a successor if it overlaps no active word
code:
  - 2 x 6
  - 3 x 2 s 4
  - 8 y 2 s 3     # waits at y, and is released by s
  - 20 z 2 y 3
  - 18 z 5
