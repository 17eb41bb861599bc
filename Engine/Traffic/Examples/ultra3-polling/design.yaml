lab: traffic
ports: 256
# The Ultra3 switch: a queue for each input and output, and an adder that cannot reach the head.
switch: split
alu: decoupled
combining: pairwise
waitBuffer: 100
waitBufferFull: stall
packetLength: 2
memoryCycle: 4
memoryLatency: 2
# Every processor polls one cell, again and again.
outstanding: 1
thinkTime: 8
hotFraction: 1
warmup: 1500
cycles: 2000
sweep:
  adaptive: [false, true]
  ports: [4, 8, 16, 32, 64, 128, 256, 512, 1024]
