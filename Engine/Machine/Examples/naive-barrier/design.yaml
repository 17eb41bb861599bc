lab: machine
processors: 3
verify: exhaustive
use: barrier-naive
program: |
  void main() {
    for (int round = 0; round < 2; round++) {
      arrive();
      barrier();
      depart();
    }
  }
