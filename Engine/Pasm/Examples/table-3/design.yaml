lab: pasm
programFile: smooth-original.s
sweep:
  programFile: [smooth-original.s, smooth-improved.s]
  imageSize: [16, 32, 48, 64, 128]
