int main(void) {
  int n = PE + 3, steps = 0;
  test: while (n > 1) {
    if (n & 1) odd: n = n * 3 + 1;
    else even: n = n >> 1;
    steps++;
  }
  // sync();
  bits: do n += steps & 1;
  while (steps >>= 1);
  done: return n - 1;
}
