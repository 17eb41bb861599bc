lab: topology
preset: pasm
faults:
  - {stage: 2, link: 5}
routes:
  - {from: 1, to: 4}
  - {from: 10, to: 13}
