lab: nano
program: |
  // Beacons count and flash. Relays pass on what
  // they hear, one weaker.
  unsigned:1 beacon;
  unsigned:4 signal;

  void flash(void) {
    for (unsigned:4 count = 0;; count++) {
      signal = count < 3 ? 15 : 0;
      sync();
    }
  }

  void relay(void) {
    for (;;) {
      unsigned:4 heard = max(west(signal), north(signal));
      signal = max(heard - 1, 0);
      sync();
    }
  }

  if (beacon) flash();
  else relay();
width: 48
height: 32
syncs: 200
data:
  beacon: x % 15 == 2 && (y + x / 3) % 16 == 2
watch: [signal]
