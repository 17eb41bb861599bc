lab: pasm
pes: 8
show: [x]
programFile: two-passes.s
