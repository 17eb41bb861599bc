lab: machine
processors: 16
network: {combining: none}
program: |
  const int ATOMIC = 1;
  shared int next, owner[nprocs];

  void main() {
    int ticket =
      ATOMIC ? faa(&next, 1) : next++;
    assert(!owner[ticket], "ticket taken");
    owner[ticket] = 1 + pid;
  }
