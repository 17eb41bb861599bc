lab: pasm
programFile: smooth-serial.s
pes: 1
imageSize: 64
case: 5
