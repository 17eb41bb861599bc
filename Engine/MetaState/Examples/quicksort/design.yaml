lab: metastate
maxDepth: 2
input: [42, 7, -3, 19, 88, 0, 7, 23]
programFile: program.c
