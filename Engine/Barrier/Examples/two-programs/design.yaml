lab: barrier
machine: sbm
programs:
  - name: slow
    code: [60 s 60 s 60 s, 50 s 55 s 45 s]
  - name: quick
    start: 5
    code: [10 s 12 s 8 s, 12 s 9 s 10 s, 8 s 10 s 11 s]
