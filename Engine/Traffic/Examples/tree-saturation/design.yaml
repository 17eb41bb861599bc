lab: traffic
ports: 256
topology: cube     # a module's tree narrows toward its own line
load: 0.5
hotFraction: 0.02  # one request in fifty
hotModule: 100
hotStart: 500      # the hot spot comes
hotStop: 1500      # and goes
combining: none
warmup: 0
cycles: 2500
