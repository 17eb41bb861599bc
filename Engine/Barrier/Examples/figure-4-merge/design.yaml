lab: barrier
machine: sbm
code:
  - 30 a 5
  - 28 a 5
  - 10 b 40   # b is ready first, but a is ahead of it in the queue
  - 8 b 40
