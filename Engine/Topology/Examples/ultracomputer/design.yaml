lab: topology
preset: ultracomputer
routes:
  - {from: 20, to: [200, 201, 202, 203]}
