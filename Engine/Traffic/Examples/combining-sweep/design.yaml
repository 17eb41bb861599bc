lab: traffic
ports: 64
load: 0.4
hotFraction: 0.05
warmup: 500
cycles: 3000
sweep:
  combining: [none, pairwise]
  load: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6]
