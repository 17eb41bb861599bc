lab: pasm
pes: 16
case: 5
show: [sum]
programFile: doubling.s
