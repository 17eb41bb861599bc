lab: placement
resnet: [3, 4, 6, 3]
effort: 0.5
