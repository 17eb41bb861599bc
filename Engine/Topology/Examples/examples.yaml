- id: omega-homework
  title: A permutation that blocks
  group: Permutations
  note: >
    Four links are each wanted by two requests, in orange, so one pass cannot carry this permutation. Type your own, or walk the Pass slider.
    **Try:** [one that passes](set:permutation=shift 3), or [a Beneš network](set:network=benes), which passes them all.
  featured: [permutation, network, size]
  speed: 1

- id: cube-path
  title: One path, and its tags
  group: The cube
  note: >
    Each stage reads one bit of the destination. Step through the columns, or hover an input to see the tree of all its paths.
    **Try:** [labels in binary](control:binary=true), or [the same route on an omega network](set:network=omega).
  featured: [network, size]
  speed: 1
  published:
    - {what: "Links from 6 to 0", source: "Siegel and others, III-B", paper: "010 000 000", table: routes, metric: path}
    - {what: "Exchange, exchange, straight", source: "Siegel and others, III-C", paper: "1 1 0", table: routes, metric: xorTag}

- id: cube-broadcast
  title: A broadcast
  group: The cube
  note: >
    Boxes that copy their input reach a whole subcube with one tag and one mask. Shift-drag from input 0 to add or drop a destination,
    and see under Tables whether there is still a tag.
  featured: [network, size]
  speed: 1

- id: cube-partitions
  title: Two independent halves
  group: The cube
  note: >
    With stage 2 straight, the two halves share no link and no other box.
    **Try:** [odd and even ports](set:partitions=["xx0", "xx1"]&permutation=shift 2), or [a request that cannot leave its half](set:permutation=shift 1).
  featured: [permutation, network]
  speed: 1

- id: cube-shift
  title: A shift, and all 40,320 permutations
  group: Permutations
  note: >
    Every shift passes at once, but only one permutation in ten does.
    **Try:** [an affine one](set:permutation=affine 5 3), [the shuffle](set:permutation=shuffle), or [one control line a stage](set:control=stage).
  featured: [permutation, network, control, survey]
  speed: 1
  published:
    - {what: "Permutations of 8 that pass", source: "Siegel and others, V", paper: "4096", metric: permutationsPassable}
    - {what: "Passes for a shift", source: "Siegel and others, V", paper: "1", metric: passes}

- id: bit-reversal
  title: Bit reversal, direct and recirculated
  group: Permutations
  note: >
    Sent directly it takes four passes, since four requests share each middle link. Data that may leave and enter again need two.
    **Try:** [recirculating](control:recirculate=true), [64 ports](set:size=64), or [two wires a link](set:dilation=2).
  featured: [permutation, size, dilation, copies]
  speed: 1
  published:
    - {what: "Passes for bit reversal, recirculated", source: "Siegel and others, V", paper: "2", metric: recirculatedPasses}

- id: five-networks-one-graph
  title: Five networks, one graph
  group: The cube
  note: >
    The omega's boxes slide to their places in the cube, and no wire lets go.
    **Try:** [into the baseline](control:into=baseline), [from the flip network](set:network=flip), or [round into a cylinder](control:into=man-yo cylinder).
  featured: [network, size]
  view: morph
  opens: playing
  speed: 6

- id: pasm-fault
  title: The extra stage takes over
  group: Faults
  note: >
    A link on the path from 1 to 4 is broken, so the extra stage sends it by its second path. Break more with the Break tool.
    **Try:** [the same fault without the extra stage](set:network=cube), and then [the pairs that are lost](view:lost).
  featured: [network, size, survey]
  speed: 1

- id: benes-looping
  title: The looping algorithm
  group: Permutations
  note: >
    Two requests that share a first or a last box must take different halves. Following that rule round a loop sets the outer stages, and then each half is set alike.
    **Try:** [a random permutation](set:permutation=random), or [16 ports](set:size=16&permutation=random).
  featured: [permutation, size, seed]
  opens: playing
  speed: 1.5

- id: clos-16
  title: Colouring a Clos network
  group: Permutations
  note: >
    Each request needs a middle switch that is free at both its ends. Where there is none, a chain of earlier requests swaps two of them.
    **Try:** [three middle switches](set:middle=3), which take two passes, or [seven](set:middle=7), which need never be rearranged.
  featured: [middle, radix, size, permutation]
  opens: playing
  speed: 1.5
  published:
    - {what: "Paths between a pair", source: "Interconnection Networks, figure 5", paper: "4", metric: pathsMin}

- id: adm-shuffle
  title: The shuffle on an ADM
  group: Permutations
  note: >
    Each stage adds 2^i, takes it away, or does neither, so most pairs have several paths, and the shuffle passes where a cube needs two passes.
    **Try:** [the data manipulator's stage control](set:control=stage), or [the unshuffle of 16](set:size=16&permutation=unshuffle).
  featured: [network, permutation, size, control]
  speed: 1

- id: man-yo-1024
  title: MAN-YO with 1,024 processors
  group: Graphs
  note: >
    A cube bent into a cylinder, with a processor at every box. Links run one way, so a route may go round almost twice.
    **Try:** [links both ways](set:network=lambda), [the route](view:network), or [32 processors](set:size=32&routes=).
  featured: [network, size]
  view: distances
  speed: 2
  published:
    - {what: "Diameter, 2m − 2", source: "Siegel and others, VIII-B", paper: "14", metric: diameter}

- id: lambda-1024
  title: Lambda with 1,024 processors
  group: Graphs
  note: >
    MAN-YO with links both ways. Step the route, and watch the pointer of the routing ring clear each 1.
    **Try:** [its distances](view:distances), or [links one way](set:network=man-yo).
  featured: [network, size]
  speed: 2

- id: mesh-detour
  title: Round a broken link
  group: Faults
  note: >
    The XY route from 2 to 7 runs into the broken link, so the search backs out and tries the next link that leads closer.
    **Try:** [XY alone](set:routing=deterministic), [misrouting](set:routing=misrouting), or [mending the link](set:faults=).
  featured: [routing, threshold, network]
  speed: 2
  published:
    - {what: "The alternative route", source: "Interconnection Networks, figure 9", paper: "2 5 8 7", table: routes, metric: path}
    - {what: "Diameter of a 3×3 mesh", source: "Interconnection Networks", paper: "4", metric: diameter}

- id: torus-deadlock
  title: Why a torus can deadlock
  group: Graphs
  note: >
    Each orange link can be held by a message that waits for the next, all the way round.
    **Try:** [never using the wrap links](set:routing=no-wrap), [the bisection](control:overlay=bisection), or [the worms themselves](example:mesh/ring-deadlock).
  featured: [routing, network]
  controls: {overlay: dependency cycle}
  published:
    - {what: "Diameter of a 4×4 torus", source: "Interconnection Networks", paper: "4", metric: diameter}

- id: compare-64
  title: Eight networks of 64
  group: Graphs
  note: >
    Short distances and wide cuts are paid for in links. Click a heading to sort by it.
    **Try:** [how they grow](view:scaling), or [the hypercube itself](view:network).
  featured: [network]
  view: compare
  published:
    - {what: "Diameter of a ring, N/2", source: "Interconnection Networks", paper: "32", table: compare, where: {network: ring}, metric: diameter}
    - {what: "Of a mesh, 2(M − 1)", source: "Interconnection Networks", paper: "14", table: compare, where: {network: mesh}, metric: diameter}
    - {what: "Of a hypercube, n", source: "Interconnection Networks", paper: "6", metric: diameter}

- id: own-graph
  title: Your own graph
  group: Graphs
  note: >
    A made-up backbone in GraphML. Drop your own `.graphml` file or edge list on the page, or change this one with the Rewire tool.
    **Try:** [its narrowest cut](control:overlay=bisection), or [losing Stonebridge](set:faults.0.node=stonebridge&routing=misrouting).
  featured: [routing, edgesFile, directed]
  speed: 2

- id: aspro
  title: ASPRO
  group: Machines
  note: >
    One control line sets all the boxes of a stage, so a pass can only XOR every port with one number.
    **Try:** [a shift](set:permutation=shift 1), and then [the same with a line for each box](set:control=box).
  featured: [preset, permutation, control]
  speed: 1
  published:
    - {what: "Control lines", source: "Siegel and others, VII-A", paper: "5", metric: stages}

- id: cedar
  title: Cedar
  group: Machines
  note: >
    Two stages of 8×8 crossbars. **Try:** [a shift](set:permutation=shift 1), or [the transpose](set:permutation=transpose), its worst case.
  featured: [preset, cycleNs, linkBits, dataBits]
  speed: 1
  published:
    - {what: "A transit, in ns", source: "Siegel and others, VII-B", paper: "170 (2 cycles)", metric: transitNs}

- id: gp1000
  title: Butterfly GP1000
  group: Machines
  note: >
    Overhead takes most of a short message's time. **Try:** [256 bits of data](set:dataBits=256), for which the paper gives 24.4 Mbit/s.
  featured: [preset, dataBits, overheadBits, linkBits]
  speed: 1
  published:
    - {what: "Link rate, Mbit/s", source: "Siegel and others, VII-C", paper: "32", metric: linkMbps}
    - {what: "Effective rate with 16 bits", source: "Siegel and others, VII-C", paper: "5.3", metric: effectiveMbps}

- id: tc2000
  title: Butterfly TC2000
  group: Machines
  note: >
    Three stages of 8×8 boxes. At this size only what the route touches is drawn.
    **Try:** [128 bits of data](set:dataBits=128), for which the paper gives 187.1 Mbit/s.
  featured: [preset, dataBits, overheadBits, linkBits]
  speed: 1
  published:
    - {what: "Link rate, Mbit/s", source: "Siegel and others, VII-C", paper: "304", metric: linkMbps}
    - {what: "Effective rate with 32 bits", source: "Siegel and others, VII-C", paper: "86.9", metric: effectiveMbps}

- id: pasm
  title: PASM
  group: Machines
  note: >
    The survey breaks every box and link, and every two of them. The extra stage survives any one.
    **Try:** [a plain cube](set:network=cube), or [a Beneš network](set:network=benes).
  featured: [preset, network, survey]
  speed: 1

- id: rp3
  title: RP3
  group: Machines
  note: >
    Four stages of 4×4 switches, each two cycles long. **Try:** [a random permutation](set:permutation=random).
  featured: [preset, cycleNs, stageCycles, linkBits]
  speed: 1
  published:
    - {what: "A transit, in ns", source: "Siegel and others, VII-E", paper: "560 (8 cycles)", metric: transitNs}

- id: ultracomputer
  title: NYU Ultracomputer
  group: Machines
  note: >
    The proposed machine of 256 processors. **Try:** [a faster clock](set:cycleNs=30), or [its queues under load](example:traffic/hot-spot).
  featured: [preset, cycleNs, linkBits]
  speed: 1

- id: tour
  title: A tour of the lab
  group: Tour
  note: >
    From one path to a deadlock in seven steps. The arrow keys move through it.
  featured: [network, permutation, size]
  speed: 1
