lab: traffic
ports: 16          # sources on the left, and as many memory modules on the right
load: 0.4          # each source makes a request in 40% of the cycles
hotFraction: 0.25  # a quarter of them add 1 to the same cell
hotModule: 5       # the module that holds that cell
combining: none    # pairwise lets a switch merge two requests for one cell
sourceQueue: 4     # requests that a source can hold back before it drops one
warmup: 0          # measure from the start
cycles: 2000       # how long to run
