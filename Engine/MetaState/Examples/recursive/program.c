int moves, total;

void walk(int depth) {
  DE: total = total * 2 + depth;
  if (depth > 0) {
    F: moves++;
    walk(depth - 1);
    G: total -= moves;
  }
  H: total ^= 5;
}

int main(void) {
  A: total = 3;
  walk(4);
  B: total %= 100;
  walk(3);
  C: return total;
}
