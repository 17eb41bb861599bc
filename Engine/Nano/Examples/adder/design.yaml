lab: nano
program: |
  unsigned int:2 a, b, c;
  c = a + b;
form: bryant
width: 4          # every pair of inputs
height: 4
data: {a: x, b: y}
watch: [c]
