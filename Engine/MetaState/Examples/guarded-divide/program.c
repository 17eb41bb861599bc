int main(void) {
  int sum = 0;
  for (int d = -2; d <= 2; d++) {
    test: if (d != 0)
      divide: sum += 60 / d + d * d;
  }
  printf("%d\n", sum);
  return 0;
}
