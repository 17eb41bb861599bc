lab: pasm
pes: 16
case: 5
show: [x, steps]
programFile: collatz.s
