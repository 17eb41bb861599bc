lab: machine
processors: 3
verify: exhaustive
program: |
  const int ORDERED = 0;  // take the lower fork first
  shared int fork[nprocs];

  void take(int n) { await (!swap(&fork[n], 1)); }

  void main() {
    int left = pid, right = (pid + 1) % nprocs;
    for (;;) {
      take(ORDERED ? min(left, right) : left);
      take(ORDERED ? max(left, right) : right);
      enter(left);
      enter(right);
      leave(right);
      leave(left);
      fork[left] = 0;
      fork[right] = 0;
    }
  }
