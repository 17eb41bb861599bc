lab: machine
processors: 16
network: {combining: pairwise}
baseline: true
data: {a: {random: [0, 9]}, b: {random: [0, 9]}}
program: |
  const int N = 8;
  shared int drawn, a[N][N], b[N][N], c[N][N];

  void main() {
    int cell;
    while ((cell = faa(&drawn, 1)) < N * N) {
      mark("draw");
      int i = cell / N, j = cell % N, sum = 0;
      for (int k = 0; k < N; k++)
        sum += a[i][k] * b[k][j];
      c[i][j] = sum;
      mark("cell");
    }
  }
