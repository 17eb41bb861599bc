lab: placement
resnet: [3, 4, 6, 3]
weights: {time: 1, wire: 10, adapter: 100}
compare: true
effort: 1
