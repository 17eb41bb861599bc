lab: placement
graph: |
  dblock[1] f=512 h=28 w=28
fabric: {width: 400, height: 400}
targetTime: 40000
shapesOf: k1
