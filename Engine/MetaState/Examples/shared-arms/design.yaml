lab: metastate
maxDepth: 1
width: 2
programFile: program.c
