lab: machine
programFile: supersteps.c
use: barrier-faa
memory: ideal
stepCost: 0   # count shared accesses alone
sweep:
  use: [barrier-simple, barrier-sym, barrier-sym-i, barrier-faa, barrier-fai, barrier-pow2, barrier-lazy-fai, barrier-lazy-faa]
