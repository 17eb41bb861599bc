lab: machine
processors: 16
network: {combining: none}
program: |
  shared int next, owner[nprocs];

  void main() {
    int ticket = faa(&next, 1);
    mark("draw");
    owner[ticket] = pid;
    mark("sign");
  }
