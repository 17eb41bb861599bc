lab: machine
processors: 3
verify: exhaustive
use: sem-naive
program: |
  shared int free = 1;

  void main() {
    semP(&free);
    enter();
    leave();
    semV(&free);
  }
