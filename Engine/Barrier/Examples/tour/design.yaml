lab: barrier
machine: sbm   # one word: barriers leave in queue order
code:          # a line for each processor: times and barriers
  - 4 start 34 a 9 d 6 done
  - 6 start 30 a 12 d 4 done
  - 5 start 8 b 12 e 26 done
  - 3 start 10 b 9 e 22 done
  - 6 start 5 c 14 f 30 done
  - 4 start 7 c 16 f 24 done
order: depth
