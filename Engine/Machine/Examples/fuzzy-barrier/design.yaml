lab: machine
processors: 16
network: {combining: pairwise}
use: barrier-lazy-faa
program: |
  const int FUZZY = 1;

  void main() {
    for (int round = 0; round < 4; round++) {
      work(20 + random(60));
      mark("shared work");
      arrive();
      barrierArrive();
      if (FUZZY) { work(60); mark("own work"); }
      barrierWait();
      depart();
      mark("barrier");
      if (!FUZZY) { work(60); mark("own work"); }
    }
  }
