int x = 9, y = 4;

int main(void) {
  int z;
  test: if (x > y)
    sum: z = (x * y + 1) * (x + y);
  else
    gap: z = (1 + y * x) * (y - x);
  done: return z;
}
