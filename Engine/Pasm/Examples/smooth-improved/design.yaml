lab: pasm
programFile: smooth-improved.s
pes: 16
imageSize: 64
case: 5
