lab: traffic
ports: 64
queueDepth: unbounded  # as the formula assumes
load: 0.8
replies: false
warmup: 500
cycles: 5000
sweep:
  load: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9]
