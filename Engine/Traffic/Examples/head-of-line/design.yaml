lab: traffic
ports: 8
radix: 8  # one crossbar
switch: input
queueDepth: 16
load: 1
replies: false
warmup: 200
cycles: 20000
sweep:
  switch: [input, output]
  load: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
