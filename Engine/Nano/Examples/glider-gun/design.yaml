lab: nano
program: |
  unsigned:1 alive;
  while (1) {
    unsigned:4 n = north(alive) + south(alive)
      + east(alive) + west(alive)
      + northeast(alive) + northwest(alive)
      + southeast(alive) + southwest(alive);
    alive = n == 3 || (alive && n == 2);
    sync();
  }
width: 256
height: 256
syncs: 300
data:
  alive: {file: guns.rle, at: [8, 8]}
