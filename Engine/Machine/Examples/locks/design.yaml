lab: machine
processors: 16
use: lock-ticket
network: {memoryCycle: 2}
sweep:
  numa: [false, true]
  use: [lock-tas, lock-ticket, lock-mcs]
program: |
  shared int total;

  void main() {
    for (int turn = 0; turn < 3; turn++) {
      lock();
      mark("wait");
      enter();
      total++;
      leave();
      unlock();
      mark("hold");
    }
  }
