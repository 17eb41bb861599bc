lab: machine
processors: 2
verify: exhaustive
postedStores: 2
program: |
  const int FENCED = 0;
  shared int want[2], turn;

  void main() {
    int other = 1 - pid;
    for (;;) {
      want[pid] = 1;
      if (FENCED) fence();
      turn = other;
      if (FENCED) fence();
      await (!want[other] || turn == pid);
      enter();
      leave();
      want[pid] = 0;
    }
  }
