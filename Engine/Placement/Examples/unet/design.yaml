lab: placement
graphFile: unet.kgraph
effort: 1
