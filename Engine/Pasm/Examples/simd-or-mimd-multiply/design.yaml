lab: pasm
pes: 4
case: 5
programFile: simd.s
# In every column one PE has a number that is all ones, and so slow to multiply by.
load:
  x:
    - [65535, 1, 2, 4, 65535, 8, 1, 2]
    - [1, 65535, 4, 2, 8, 65535, 2, 1]
    - [2, 4, 65535, 1, 1, 2, 65535, 8]
    - [4, 2, 1, 65535, 2, 1, 8, 65535]
