lab: metastate
maxDepth: 0
programFile: program.c
