lab: metastate
maxDepth: unlimited
graph: |
  A -> DE; B -> DE
  DE -> F; DE -> H
  G -> H; F -> DE
  H -> B; H -> C; H -> G
