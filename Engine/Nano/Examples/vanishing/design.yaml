lab: nano
program: |
  int:8 a;
  a = a + 1;
  a = a - 1;
form: plain
sweep: {form: [plain, bryant, karplus]}
width: 16
height: 16
data: {a: 16 * y + x - 128}
