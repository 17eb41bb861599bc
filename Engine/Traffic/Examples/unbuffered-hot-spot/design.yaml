lab: traffic
switch: unbuffered  # of two requests that want one link, one is discarded
ports: 16
load: 1
hotProbability: 0.2
replies: false
warmup: 20
cycles: 4000
sweep:
  ports: [4, 16, 64]
  hotProbability: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
