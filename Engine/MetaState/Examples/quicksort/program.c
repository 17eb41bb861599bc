#include <stdio.h>

void sort(int a[], int low, int high) {
  if (low >= high) return;
  int cut = low;
  for (int i = low; i <= high; i++)
    if (a[i] <= a[high]) {
      int t = a[i];
      a[i] = a[cut];
      a[cut++] = t;
    }
  sort(a, low, cut - 2);
  sort(a, cut, high);
}

int main(void) {
  int a[32], n = 0;
  while (scanf("%d", &a[n]) == 1) n++;
  sort(a, 0, n - 1);
  for (int i = 0; i < n; i++)
    printf("%d ", a[i]);
  return 0;
}
