lab: metastate
maxDepth: 2
programFile: program.c
