lab: machine
processors: 16
network: {combining: pairwise}
use: barrier-lazy-faa
program: |
  const int FUZZY = 1;

  void ownWork() { work(60); mark("own"); }

  void main() {
    for (int round = 0; round < 4; round++) {
      work(20 + random(60));
      mark("shared");
      arrive();
      barrierArrive();
      if (FUZZY) ownWork();
      barrierWait();
      depart();
      mark("barrier");
      if (!FUZZY) ownWork();
    }
  }
