lab: metastate
maxDepth: 3
programFile: program.c
