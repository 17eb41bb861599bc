lab: placement
resnet: [3, 4, 6, 3]
