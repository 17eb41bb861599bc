int gcd(int a, int b) {
  test: if (b == 0) stop: return a;
  mod: return gcd(b, a % b);
}

int main(void) {
  int sum = 0;
  for (int i = 1; i <= 12; i++)
    add: sum += gcd(i + PE, 12);
  printf("%d\n", sum);
  return 0;
}
