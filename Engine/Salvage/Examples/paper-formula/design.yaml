lab: salvage
formula: |
  c (v1 or v2 or v3) and (not v1 or v4 or v5)
  1 2 3 0
  -1 4 5 0
