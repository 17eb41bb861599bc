lab: metastate
maxDepth: unlimited
# Arcs are numbered from 0 as written.
graph: |
  A -> BC; A -> DE
  BC -> F; DE -> F
  BC -> BC; DE -> DE
