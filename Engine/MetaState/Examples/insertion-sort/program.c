#define N 5
int card[N] = {40, 10, 50, 5, 30};

int main(void) {
  for (int next = 1; next < N; next++) {
    int held = card[next], at = next;
    while (at > 0 && card[at - 1] > held) {
      shift: card[at] = card[at - 1];
      at--;
    }
    place: card[at] = held;
  }
  return card[0];
}
