lab: traffic
ports: 8
combining: pairwise
arbitration: oldest
traceFile: requests.csv
hotModule: 3      # address 3 is drawn as the hot cell
memory: {3: 100}  # the counter's first value
