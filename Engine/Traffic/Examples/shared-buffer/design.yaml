lab: traffic
ports: 64
switch: shared
sharedBuffer: 4
sourceQueue: 0  # as the Markov chain assumes
load: 1
hotFraction: 0.01
replies: false
warmup: 1000
cycles: 3000
sweep:
  sharedBuffer: [2, 4, 8, 16]
  load: [0.2, 0.4, 0.6, 0.8, 1]
