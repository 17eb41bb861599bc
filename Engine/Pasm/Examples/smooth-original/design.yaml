lab: pasm
programFile: smooth-original.s
pes: 16
imageSize: 16
case: 5
