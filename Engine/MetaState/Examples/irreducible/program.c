int main(void) {
  int n = 27, sum = 0;
  if (n % 3 == 0) goto pick;
count:
  sum++;
pick:
  switch (n & 3) {
    case 0: sum *= 3;
    case 2: n /= 2; break;
    default: n--;
  }
  if (n > 0) goto count;
  return sum;
}
