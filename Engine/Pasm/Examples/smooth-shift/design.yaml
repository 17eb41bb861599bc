lab: pasm
programFile: smooth-shift.s
pes: 16
imageSize: 64
case: 5
