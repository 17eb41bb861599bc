lab: nano
program: |
  unsigned:2 a, b, c;
  c = a + b;
width: 4
height: 4
data: {a: x, b: y}
watch: [c]
