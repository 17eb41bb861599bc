lab: machine
processor: interleaved
processors: 1
streams: 8
memory: ideal
idealLatency: 2
stepCost: 0
sweep:
  constants.LOADS: [0, 1]
  streams: [1, 2, 4, 6, 8, 10, 12, 16, 24]
program: |
  const int LOADS = 0;  // 1: every instruction reads memory

  void main() {
    if (LOADS) touch(500);
    else work(500);
  }
