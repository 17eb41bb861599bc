lab: metastate
mode: simd
pes: 8
programFile: program.c
