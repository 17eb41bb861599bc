lab: pasm
pes: 16
imageSize: 32
case: 5
show: [bins]
programFile: histogram.s
