- id: resnet50
  title: ResNet-50 on a wafer
  group: Networks
  note: >
    Sixteen blocks share 633 × 633 tiles, each sized so that none holds the others up. Drag one and the score follows; press play to see the search.
    **Try:** [dearer wires](set:weights.wire=10), [a block's shapes](view:shapes), or drop a `.kgraph` file on the page.
  featured: [method, weights.wire, weights.adapter, refine]
  speed: 4
  published:
    - {what: "Score on graph A", source: "Results table", paper: "35810", metric: score}
    - {what: "Slowest kernel's time", source: "Results table", paper: "34496", metric: maxTime}
    - {what: "Wire length", source: "Results table", paper: "1314", metric: wireLength}
    - {what: "Adapters, which are free here", source: "Results table", paper: "15", metric: adapterCost}

- id: resnet101-wires
  title: ResNet-101 with dear wires
  group: Networks
  note: >
    With wire at ten times the price, the quickest pipeline is no longer the best: a little more time saves whole rows.
    **Try:** [the score at each target](view:search), [cheap wires](set:weights.wire=1), or [colouring by time](control:colour=time).
  featured: [weights.wire, weights.adapter, targetTime, fabric.width]
  speed: 4

- id: unet
  title: A U-Net's long skips
  group: Networks
  note: >
    Each level on the way down hands its features to the way up, so some wires must pass over the kernels between. The weights come from the graph file's header.
    **Try:** [annealing](set:method=anneal), which is not bound to the order of the chain, or [all three methods](view:methods).
  featured: [method, refine, effort]
  speed: 4

- id: three-methods
  title: Rows, annealing and slicing
  group: How it works
  note: >
    The same network by CU.POKer's rows and by two general floorplanners. Annealing leaves holes and detours; slicing comes close, but pays for adapters.
    **Try:** make [annealing the main method](set:method=anneal), open [its placement](view:placement) and press play.
  featured: [method, weights.wire, weights.adapter, effort]
  view: methods
  speed: 4
  published:
    - {what: "Graph E by rows", source: "Results table", paper: "46032", table: methods, where: {method: rows}, metric: score}
    - {what: "By annealing", source: "Results table", paper: "57793", table: methods, where: {method: anneal}, metric: score}
    - {what: "By slicing", source: "Results table", paper: "52130", table: methods, where: {method: slicing}, metric: score}

- id: one-kernel
  title: One kernel's shapes
  group: How it works
  note: >
    Each dot is a way to split one block that meets the target time. Only those on the staircase matter: any other is both taller and wider than one of them.
    **Try:** the slider over the picture, or [a small memory](set:memoryLimit=2048).
  featured: [targetTime, memoryLimit]
  view: shapes

- id: fork
  title: A fork, depth first
  group: How it works
  note: >
    Kernels are laid in depth-first order, A B C E D F G H, so that each branch stays together. Step back to see the rows laid.
    **Try:** [refinement](set:refine=true), which may also swap neighbours.
  featured: [refine, weights.wire, method]
  speed: 2

- id: check-my-solution
  title: Mend a solution
  group: Your own placer
  note: >
    This placement breaks two rules. Drag **body** off **stem**; then click **head** and raise its k until its weights fit the memory.
    To check your own placer's work, drop its `.kgraph` and `.paint` files on the page together.
  featured: [memoryLimit, weights.wire, weights.adapter]

- id: tour
  title: "Tour: a network on a wafer"
  group: Tour
  note: Six steps from a layer's shapes to the contest's winning score.
  featured: [weights.wire, weights.adapter, refine]
  speed: 6
