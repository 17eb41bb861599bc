lab: traffic
ports: 4
topology: indirect-cube  # neighbouring sources share a switch
combining: pairwise
arbitration: oldest      # no chance is involved
trace: |
  # cycle source op address value
  1 0 fetch-add 0 1
  1 1 fetch-add 0 2
  1 2 fetch-add 0 4
  1 3 fetch-add 0 8
