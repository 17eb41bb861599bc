lab: placement
resnet: [3, 4, 23, 3]
weights: {wire: 10}
effort: 1
