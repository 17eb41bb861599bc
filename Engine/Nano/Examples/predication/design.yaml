lab: nano
program: |
  unsigned:1 a, b, c, d, e, f, g, h, i, j, k, l;
  if (a) {
    b = c;
    if (d) e = f;
    else g = h;
    i = j;
  }
  k = l;
form: bryant
width: 64         # all 4,096 inputs
height: 64
data:
  a: x >> 5
  d: y >> 5
  b: x
  c: y
  e: x >> 1
  f: y >> 3
  g: y >> 1
  h: x >> 3
  i: x >> 2
  j: y >> 2
  k: x >> 4
  l: y >> 4
watch: [e]
