lab: machine
processors: 16
memory: ideal
stepCost: 0
use: queue
constants: {QUEUE_SIZE: 1024}
sweep: {processors: [1, 4, 16, 64, 256, 1024]}
program: |
  shared int got[nprocs];

  void main() {
    enqueue(pid);
    mark("insert");
    got[pid] = dequeue();
    mark("delete");
  }
