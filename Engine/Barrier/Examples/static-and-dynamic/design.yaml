lab: barrier
machine: sbm
beside: full-dbm
order: depth
code:
  - 30 a 6 d 4
  - 26 a 8 d 2
  - 6 b 8 e 20
  - 4 b 9 e 24
  - 12 c 5 f 16
  - 10 c 7 f 18
