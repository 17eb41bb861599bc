lab: nano
program: |
  // With no converter, count the syncs that a
  // capacitor takes to charge through the sensor.
  unsigned:1 charged@2, alarm@3;
  unsigned:6 level;
  while (!charged) { level++; sync(); }
  alarm = level > 30;
width: 48
height: 32
sensors:
  # The resistance is highest at two hot spots.
  charged: t >= 4 + max(4400 / (100 + (x-14)*(x-14) + (y-12)*(y-12)), 1500 / (50 + (x-36)*(x-36) + (y-22)*(y-22)))
watch: [level, charged]
