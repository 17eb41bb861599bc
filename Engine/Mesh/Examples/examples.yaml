- id: busy-mesh
  title: Worms in a busy mesh
  group: Worms
  note: >
    Each colour is one message, stretched over the channels that it holds. An orange arrow is a head that waits. Move the load while it runs, or click a worm.
    **Try:** [one channel a link](set:vcs=1), [a hot spot](set:hotNode=8&hotFraction=0.3), or [the links' loads](control:overlay=link load).
  featured: [load, vcs, buffer, length, routing]
  tick: 300
  speed: 6

- id: one-worm
  title: One worm, held up
  group: Worms
  note: >
    The worm from 0 stretches a flit a link, bunches while another holds the link from 3 to 7, and stretches again. Drag from node to node to add more.
    **Try:** [a second channel to pass by](set:vcs=2), [deep buffers](set:buffer=8), or [its space-time diagram](view:space-time).
  featured: [vcs, buffer, routing, delays.credit]
  preview: 8
  speed: 2

- id: ring-deadlock
  title: A ring locks, and its cure
  group: Worms
  note: >
    Four worms each take one link and want the next, so none can ever move.
    **Try:** [a second virtual channel](set:vcs=2), whose two classes break the cycle, or [buffers that hold a whole worm](set:vcs=1&buffer=16).
  featured: [vcs, buffer]
  preview: 4
  speed: 1

- id: latency-load
  title: A BookSim file's latency curve
  group: Open loads
  note: >
    This is a BookSim configuration, unchanged, with a sweep beside it. Drop your own on the page.
    **Try:** [one virtual channel](set:num_vcs=1), [the transpose](set:traffic=transpose), or [the network itself](view:network).
  featured: [injection_rate, num_vcs, vc_buf_size, traffic]
  plot: [latencyMean]
  tick: 300

- id: transpose-adaptive
  title: Four routings on the transpose
  group: Open loads
  note: >
    XY sends every route of a row through one corner, and the adaptive routings spread them out.
    **Try:** [uniform traffic](set:pattern=uniform), on which XY does well, or [the network](view:network) with [its loads](control:overlay=link load).
  featured: [routing, pattern, vcs, buffer]
  plot: [latencyMean, throughput]
  tick: 300

- id: virtual-channels
  title: Eight slots, split three ways
  group: Open loads
  note: >
    The network is offered more than it can carry. Pin this run, and see what the same eight slots a link deliver as
    [one channel of 8](set:vcs=1&nodeVcs=1&buffer=8), [two of 4](set:vcs=2&nodeVcs=2&buffer=4), or [four of 2](set:vcs=4&nodeVcs=4&buffer=2).
  featured: [vcs, buffer, load, length]
  opens: end

- id: baseline
  title: The baseline machine
  group: Adve and Vernon
  note: >
    With one request out at a time, the network is never full, and unbounded buffers buy little. The dashed curves are the model.
    **Try:** [two requests out](set:outstanding=2), or [the network](view:network).
  featured: [outstanding, injection, radix]
  plot: [efficiency, networkTime]
  tick: 300

- id: outstanding-requests
  title: How many requests can be out?
  group: Adve and Vernon
  note: >
    With one-flit buffers nothing is gained past four, since the network is then the bottleneck. With unbounded ones the gain goes on.
    **Try:** [longer thinking](set:thinkTime=50), or [the model too](set:method=both).
  featured: [thinkTime, injection, method]
  plot: [efficiency, networkTime]
  tick: 300
  published:
    - {what: "Efficiency with 4 out", source: "Adve and Vernon, IV-D", paper: "the most that one-flit buffers give", where: {buffer: 1, outstanding: 4}, metric: efficiency}
    - {what: "With 8 out", source: "Adve and Vernon, IV-D", paper: "no more", where: {buffer: 1, outstanding: 8}, metric: efficiency}

- id: scaling
  title: Larger networks, by the model
  group: Adve and Vernon
  note: >
    The model alone, so no cycle is simulated. Efficiency falls as paths grow longer, and sooner with more requests out.
    **Try:** [up to 16×16](set:sweep.radix=[4, 8, 12, 16]), [unbounded buffers](set:buffer=unbounded), or [each node's share](view:network).
  featured: [thinkTime, buffer, injection]
  plot: [efficiency, networkTime]

- id: three-topologies
  title: Torus, one-way torus and mesh
  group: Adve and Vernon
  note: >
    The one-way torus has half the links, twice as wide, so its messages are shorter and its paths longer.
    **Try:** [two-flit buffers](set:buffer=2), or [one request out](set:outstanding=1).
  featured: [outstanding, buffer, injection]
  plot: [efficiency]
  tick: 300

- id: locality
  title: Talking to neighbours
  group: Adve and Vernon
  note: >
    Locality helps slowly at first, since the messages that still go far hold up the rest.
    **Try:** [one request out](set:outstanding=1), or [the model too](set:method=both).
  featured: [outstanding, thinkTime, buffer]
  plot: [efficiency, networkTime]
  tick: 300

- id: hot-spot
  title: A hot spot
  group: Adve and Vernon
  note: >
    A fifth of all requests go to node 18. With one request out, the others hardly notice. Click another node's circle to move the spot.
    **Try:** [four requests out](set:outstanding=4), or [the links' loads](control:overlay=link load).
  featured: [hotFraction, thinkTime, outstanding, injection]
  tick: 800
  speed: 15
  published:
    - {what: "Response time of other requests", source: "Adve and Vernon, IV-G", paper: "hardly longer (33 without the spot)", metric: responseTimeOther}

- id: unfair-torus
  title: A torus is not fair
  group: Adve and Vernon
  note: >
    Every node sends alike, yet the corners are busy a third less than the middle, because the two classes of channel are unevenly loaded.
    **Try:** [those loads](control:overlay=load by class), [the model's error](control:overlay=model less simulation),
    or [the one-way torus](set:topology=unidirectional-torus&thinkTime=50).
  featured: [topology, thinkTime, outstanding]
  controls: {overlay: efficiency}
  opens: end
  published:
    - {what: "The model's least efficiency", source: "Adve and Vernon, table IV", paper: "0.4753", metric: modelEfficiencyMin}
    - {what: "Its greatest", source: "Table IV", paper: "0.6862", metric: modelEfficiencyMax}
    - {what: "The least simulated (a short run widens the extremes)", source: "Table IV", paper: "0.4279", metric: efficiencyMin}
    - {what: "The greatest simulated", source: "Table IV", paper: "0.6376", metric: efficiencyMax}

- id: validation
  title: Model, simulation and paper
  group: Adve and Vernon
  note: >
    The paper's table III-B. The model is close with one request out, and 10 to 16% optimistic under load, as the paper's own is.
    **Try:** [a longer run](set:cycles=40000&warmup=2000), and open Paper.
  featured: [injection, cycles]
  plot: [efficiency]
  tick: 300
  published:
    - {what: "Efficiency, 1 out, τ = 20", source: "Adve and Vernon, table III-B", paper: "0.346", where: {outstanding: 1, thinkTime: 20}, metric: efficiency}
    - {what: "The model's", source: "Table III-B", paper: "0.3424", where: {outstanding: 1, thinkTime: 20}, metric: modelEfficiency}
    - {what: "Network time", source: "Table III-B", paper: "32.98", where: {outstanding: 1, thinkTime: 20}, metric: networkTime}
    - {what: "The model's", source: "Table III-B", paper: "33.54", where: {outstanding: 1, thinkTime: 20}, metric: modelNetworkTime}
    - {what: "Efficiency, 1 out, τ = 100", source: "Table III-B", paper: "0.769", where: {outstanding: 1, thinkTime: 100}, metric: efficiency}
    - {what: "The model's", source: "Table III-B", paper: "0.765", where: {outstanding: 1, thinkTime: 100}, metric: modelEfficiency}
    - {what: "Efficiency, 4 out, τ = 20", source: "Table III-B", paper: "0.448", where: {outstanding: 4, thinkTime: 20}, metric: efficiency}
    - {what: "The model's", source: "Table III-B", paper: "0.4954", where: {outstanding: 4, thinkTime: 20}, metric: modelEfficiency}
    - {what: "Efficiency, 4 out, τ = 33.3", source: "Table III-B", paper: "0.7501", where: {outstanding: 4, thinkTime: 33.3}, metric: efficiency}
    - {what: "The model's", source: "Table III-B", paper: "0.8416", where: {outstanding: 4, thinkTime: 33.3}, metric: modelEfficiency}

- id: tour
  title: A tour of the lab
  group: Tour
  note: >
    From one worm to a whole machine in seven steps. The arrow keys move through it.
  featured: [vcs, buffer, load]
  speed: 3
