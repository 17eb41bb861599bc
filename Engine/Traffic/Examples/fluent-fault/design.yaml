lab: traffic
switch: fluent
ports: 4
queueDepth: 8
fluent:
  variant: shifted  # each level drops one more bit of the module before it compares
trace: |
  # round source op address; address 9 is cell 2 of module 1, written 1.2
  0 0 load 0
  0 0 load 1
  0 0 load 7
  0 0 load 9
  0 1 load 13
  0 2 load 7
  0 3 load 9
