lab: nano
program: |
  unsigned int:2 a, b, c;   // registers 2-3, 4-5 and 6-7
  c = a + b;
sites: |
  r8 = r4 ? 0 : 1      // not b0
  r9 = r2 ? r8 : r4    // a0 xor b0
  r6 = r9 ? 1 : 0      // c0
  r10 = r2 ? r4 : 0    // the carry
  r11 = r5 ? 0 : 1     // not b1
  r12 = r3 ? r11 : r5  // a1 xor b1
  r13 = r10 ? 0 : 1    // no carry
  r14 = r12 ? r13 : r10
  r7 = r14 ? 1 : 0     // c1
width: 4
height: 4
data: {a: x, b: y}
watch: [c]
