- id: systolic-multiply
  title: "A systolic matrix product"
  group: Programs
  note: >
    Rows of A flow east and columns of B south, and each processor sums one element of the product in `c`. **Try:** [a polled
    bus](set:interconnect=pringle) in place of the switches, or [slow switches](set:interconnect=chip&switchTicks=4). Pause and click a
    processor to poke its variables, or [redraw the wires](view:switches).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4
  preview: 19

- id: ring-deadlock
  title: "A ring that deadlocks"
  group: Programs
  note: >
    Every processor sends four ints before it reads any, and the buffers hold two. The arrows are the cycle of waits. **Try:** [buffers of 16
    bytes](set:bufferSize=16).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  opens: end

- id: stream-sum
  title: "Streams summed in a tree"
  group: Programs
  note: >
    Four streams enter at the leaves, and their sums leave the root, element by element. **Try:** [a polled bus](set:interconnect=pringle).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4

- id: odd-even-sort
  title: "Odd-even transposition sort"
  group: Programs
  note: >
    Neighbours on a chain swap in turn, and after sixteen rounds the values rise along it. **Try:** [a polled bus](set:interconnect=pringle).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 10

- id: batcher-sort
  title: "Batcher's bitonic sort"
  group: Programs
  note: >
    Sixteen values are sorted in ten exchanges across the dimensions of a hypercube. Some of its wires must be long. **Try:** [slow
    switches](set:switchTicks=3), and see [the node numbers](view:switches).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 8

- id: sieve
  title: "A pipeline of primes"
  group: Programs
  note: >
    Each processor keeps the first number that reaches it and strikes out its multiples. The run ends starved, as a `while true` pipeline does.
    **Try:** [small buffers](set:bufferSize=8).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 8

- id: two-phase-sum
  title: "Rows, then a column"
  group: Programs
  note: >
    The first phase sums each row. The switches are then set anew, and the second sums the last column: `s` carries over. **Try:** [each phase's
    wires](view:switches).
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4

- id: load-array
  title: "Loading an array"
  group: Streams
  note: >
    Each row takes a stream from the west. A processor keeps the first value and hands on the rest. **Try:** click a pad in [the IO
    view](view:io) to change its data.
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4

- id: nums
  title: "A data file is streams"
  group: Streams
  note: >
    The four records of the data file in section 6 of the Poker guide are three streams. Each is summed by one processor; a fifth read gives
    zero.
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4
  published:
    - {what: "Streams in the file, one sum each", source: "Snyder, section 6", paper: "3", metric: messages}

- id: terminated-streams
  title: "Streams that end"
  group: Streams
  note: >
    Each processor copies values until `isEOS` sees the end of its stream, then clears the mark and passes one on. Reading an EOS would crash
    it.
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4

- id: sort-around-faults
  title: "Sorting round dead processors"
  group: Layouts
  note: >
    A chain of thirteen is laid out round three dead processors and a dead switch. **Try:** [other faults](view:parameters), by clicking with
    Mark faults, or [another layout](set:seed=2).
  featured: [size, corridor, seed, interconnect]
  speed: 10

- id: tree16
  title: "A tree of 255"
  group: Layouts
  note: >
    255 nodes, placed and routed in a lattice of 16 × 16. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end
  published:
    - {what: "Wires through one switch", source: "Snyder, table 1 and figure A1", paper: "at most 4", metric: crossoverUsed}

- id: shuffle8
  title: "A shuffle-exchange of 64"
  group: Layouts
  note: >
    64 nodes, placed and routed in a lattice of 8 × 8. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end
  published:
    - {what: "Wires through one switch", source: "Snyder, table 1 and figure A1", paper: "at most 4", metric: crossoverUsed}

- id: torus16
  title: "A torus"
  group: Layouts
  note: >
    256 nodes, placed and routed in a lattice of 16 × 16. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end
  published:
    - {what: "Wires through one switch", source: "Snyder, table 1 and figure A1", paper: "at most 4", metric: crossoverUsed}

- id: mesh16
  title: "A mesh"
  group: Layouts
  note: >
    256 nodes, placed and routed in a lattice of 16 × 16. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end
  published:
    - {what: "Wires through one switch", source: "Snyder, table 1 and figure A1", paper: "at most 4", metric: crossoverUsed}

- id: mesh16-wide
  title: "A mesh in wide corridors"
  group: Layouts
  note: >
    256 nodes, placed and routed in a lattice of 16 × 16. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end

- id: hex16
  title: "A hexagonal mesh"
  group: Layouts
  note: >
    256 nodes, placed and routed in a lattice of 16 × 16. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end
  published:
    - {what: "Wires through one switch", source: "Snyder, table 1 and figure A1", paper: "at most 4", metric: crossoverUsed}

- id: hex16-wide
  title: "A hexagonal mesh in wide corridors"
  group: Layouts
  note: >
    256 nodes, placed and routed in a lattice of 16 × 16. Hover to follow a wire. **Try:** [a corridor of 2](set:corridor=2), or [mark
    faults](view:parameters).
  featured: [size, corridor, crossover, seed]
  view: switches
  opens: end

- id: tour
  title: "Tour: wires, codes and time"
  group: Tour
  note: >
    Six steps from a lattice of switches to a running program. The arrow keys move through them.
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4
