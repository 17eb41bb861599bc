lab: nano
program: |
  unsigned:6 temp@2;
  unsigned:1 heater@8;
  unsigned:6 target;

  void main(void) {
    for (;;) {
      if (temp < target - 2) heater = 1;
      else if (temp > target + 2) heater = 0;
      sync();
    }
  }
width: 32
height: 24
syncs: 200
data:
  temp: {random: 0.3}
  target: "(x - 16) * (x - 16) + (y - 12) * (y - 12) < 64 ? 50 : 16"
sensors:
  temp: "temp + (heater ? 2 : -1)"   # the plant
watch: [temp, heater]
