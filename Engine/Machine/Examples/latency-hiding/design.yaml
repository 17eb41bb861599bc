lab: machine
processor: pipelined
processors: 8
networkPeriod: 2
missRate: 0.25
sweep:
  processor: [blocking, interleaved, pipelined]
  missRate: [0, 0.05, 0.1, 0.25, 0.5, 1]
program: |
  void main() { work(80); }
