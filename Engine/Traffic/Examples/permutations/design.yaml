lab: traffic
ports: 64
topology: omega
pattern: reversal
load: 1
replies: false
warmup: 300
cycles: 500
sweep:
  topology: [omega, cube, indirect-cube, butterfly]
  pattern: [identity, complement, shuffle, transpose, reversal, uniform]
