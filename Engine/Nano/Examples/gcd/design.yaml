lab: nano
program: |
  unsigned:6 a, b;
  while (a != b) {
    if (a > b) a -= b;
    else b -= a;
  }
width: 48
height: 40
predicate: false
step: meta-state
data: {a: x + 1, b: y + 1}
