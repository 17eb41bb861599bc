lab: traffic
ports: 64
switch: shared
queueDepth: 4           # two queues of 4, or one pool of 8
sharedLimit: unbounded  # the most of the pool that one output may take
sourceQueue: 0
load: 1
hotFraction: 0.1
replies: false
warmup: 1000
cycles: 4000
sweep:
  switch: [shared, output]
  hotFraction: [0, 0.005, 0.01, 0.02, 0.04, 0.06, 0.1]
