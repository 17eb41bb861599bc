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
    switches](set:switchTicks=3), and see [how the wires cross](view:switches).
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
    A binary tree fills all but one of the 256 processors, and its root is wired to a pad. Wires that cross are on different levels.
    **Try:** hover to follow a wire, [run it](view:trace) to count the nodes, or ask for [another layout](set:seed=2).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end
  published:
    - {what: "Cells on a side at corridor 1", source: "Snyder, figure A1", paper: "fits 16 × 16: 33", metric: latticeSide}
    - {what: "Wires through one switch", source: "Snyder, table 1", paper: "at most 4", metric: crossoverUsed}

- id: tree-around-faults
  title: "A tree round dead processors"
  group: Layouts
  note: >
    The same tree in a lattice of 17 × 17 with three dead processors. **Try:** [mark more faults](view:parameters), and it is laid out
    again; or [run it](view:trace).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end

- id: shuffle8
  title: "A shuffle-exchange of 64"
  group: Layouts
  note: >
    94 wires, many of them long, fit the single corridors of 8 × 8. The program sums 64 numbers in six rounds. **Try:** [run it](view:trace),
    with [slow switches](set:switchTicks=2), or give the wires [more room](set:corridor=2).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end
  published:
    - {what: "Cells on a side at corridor 1", source: "Snyder, figure A1", paper: "fits 8 × 8: 17", metric: latticeSide}
    - {what: "Wires through one switch", source: "Snyder, table 1", paper: "at most 4", metric: crossoverUsed}

- id: torus16
  title: "A torus"
  group: Layouts
  note: >
    A mesh whose rows and columns close into rings. The program finds the largest of 256 numbers. **Try:** [run it](view:trace), with
    [slow switches](set:switchTicks=1): the longest wire sets the pace.
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end
  published:
    - {what: "Cells on a side at corridor 1", source: "Snyder, figure A1", paper: "fits 16 × 16: 33", metric: latticeSide}
    - {what: "Wires through one switch", source: "Snyder, table 1", paper: "at most 4", metric: crossoverUsed}

- id: mesh16
  title: "A mesh"
  group: Layouts
  note: >
    Every wire crosses one switch. The program gives each node its distance from the corner. **Try:** [run it](view:trace).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end
  published:
    - {what: "Cells on a side at corridor 1", source: "Snyder, figure A1", paper: "fits 16 × 16: 33", metric: latticeSide}
    - {what: "Wires through one switch", source: "Snyder, table 1", paper: "at most 4", metric: crossoverUsed}

- id: mesh16-wide
  title: "A mesh in wide corridors"
  group: Layouts
  note: >
    The same mesh with four switches between neighbours. **Try:** [run it](view:trace) with [slow switches](set:switchTicks=1), and compare
    [corridor 1](example:mesh16).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end

- id: hex16
  title: "A hexagonal mesh"
  group: Layouts
  note: >
    A mesh with one diagonal, which halves the distance to the far corner. **Try:** [run it](view:trace), or see that it needs
    [no crossings](set:crossover=1).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end
  published:
    - {what: "Cells on a side at corridor 1", source: "Snyder, figure A1", paper: "fits 16 × 16: 33", metric: latticeSide}
    - {what: "Wires through one switch", source: "Snyder, table 1", paper: "at most 4", metric: crossoverUsed}

- id: hex16-wide
  title: "A hexagonal mesh in wide corridors"
  group: Layouts
  note: >
    The same graph with four switches between neighbours. **Try:** zoom in on the switches, or [run it](view:trace).
  featured: [corridor, crossover, seed, switchTicks]
  view: switches
  opens: end

- id: ripples
  title: "Waves across 64 × 64"
  group: Layouts
  note: >
    The largest lattice: 4,096 processors hand four waves from one corner to the other. **Try:** zoom in until the values show.
  featured: [ioTicks, switchTicks]
  speed: 30

- id: empty
  title: "An empty lattice"
  group: Build your own
  note: >
    Choose **Route** and drag from a processor to another, or out past the edge. Then [add a code](view:codes) and deposit it, [name the
    sides](view:ports) `left` and `right`, [attach streams](view:io), [see what is missing](view:commands) and [run it](view:trace).
  featured: [size, corridor, crossover]
  view: switches

- id: tour
  title: "Tour: wires, codes and time"
  group: Tour
  note: >
    Six steps from a lattice of switches to a running program. The arrow keys move through them.
  featured: [interconnect, ioTicks, switchTicks, bufferSize]
  speed: 4
