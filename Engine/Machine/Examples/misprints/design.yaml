lab: machine
processors: 2
verify: exhaustive
program: |
  const int FIGURE = 41, MENDED = 0;
  shared int flag[nprocs][max(1, clog2(nprocs))];
  shared int count = MENDED ? 0 : 1;

  // Fig. 4.1: a partner that is a round ahead
  // overwrites the value that == waits for.
  void disseminate(int round) {
    for (int k = 0; 1 << k < nprocs; k++) {
      flag[(pid + (1 << k)) % nprocs][k] = round;
      if (MENDED) await (flag[pid][k] >= round);
      else await (flag[pid][k] == round);
    }
  }

  // Fig. 6.12: a count that starts at 1
  // completes a round one arrival early.
  void countUp() {
    int round = faa(&count, 1) / nprocs;
    await (count / nprocs != round);
  }

  void main() {
    for (int round = 1; round <= 2; round++) {
      arrive();
      if (FIGURE == 41) disseminate(round);
      else countUp();
      depart();
    }
  }
