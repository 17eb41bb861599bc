lab: barrier
machine: sbm
code:
  - 10 a 5 c 4   # swap a and c here, and each barrier waits for the next
  - 8 a 6 b 7
  - 12 b 4 c 5
