lab: traffic
ports: 256
topology: indirect-cube
queueDepth: 32
sourceQueue: 1
load: 1
hotFraction: 0.01
replies: false
warmup: 0
cycles: 10000
sweep:
  hotFraction: [0, 0.01]
  queueDepth: [2, 8, 32]
