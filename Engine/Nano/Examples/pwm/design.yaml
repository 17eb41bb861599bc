lab: nano
program: |
  // The output is on for `duty` syncs in 16.
  unsigned:1 drive@2;
  unsigned:4 duty, phase;
  while (1) {
    drive = phase < duty;
    phase++;
    sync();
  }
width: 32
height: 16
syncs: 160
deadline: 100
data: {duty: x / 2, phase: y}
watch: [drive]
