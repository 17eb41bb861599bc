lab: traffic
ports: 4096
# A chip has only so many pins, so a k × k switch takes k cycles a request. Load is p × k, for p requests a cycle.
radix: 4
packetLength: 4
load: 0.4
copies: 2
cycles: 0  # the formula alone
sweep:
  copies: [1, 2, 6]
  load: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
