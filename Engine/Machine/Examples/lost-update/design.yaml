lab: machine
processors: 2
verify: exhaustive
program: |
  const int ATOMIC = 0;
  shared int next, owner[nprocs];

  void main() {
    int ticket =
      ATOMIC ? faa(&next, 1) : next++;
    assert(!owner[ticket], "ticket taken");
    owner[ticket] = 1 + pid;
  }
