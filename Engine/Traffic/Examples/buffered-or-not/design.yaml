lab: traffic
ports: 32
switch: hybrid
queueDepth: 1
sourceQueue: 0  # a request that the network refuses is lost
load: 0.6
hotProbability: 0.1
replies: false
warmup: 600
cycles: 4000
sweep:
  switch: [unbuffered, input, hybrid]
  load: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
