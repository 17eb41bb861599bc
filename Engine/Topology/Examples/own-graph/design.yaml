lab: topology
network: custom
edgesFile: backbone.graphml
routes:
  - {from: westport, to: eastcliff}
