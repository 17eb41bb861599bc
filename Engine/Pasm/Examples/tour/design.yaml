lab: pasm
programFile: smooth-original.s
