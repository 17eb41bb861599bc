lab: placement
fabric: {width: 240, height: 200}
memoryLimit: 4096
weights: {wire: 10, adapter: 100}
graph: |
  conv[1] H=56 W=56 R=3 S=3 C=16 K=64 name='stem'
  dblock[2] f=64 h=56 w=56 name='body'
  cblock[3] f=128 h=56 w=56 name='shrink'
  conv[4] H=7 W=7 R=3 S=3 C=128 K=256 name='head'
  conv[1] -> dblock[2]
  dblock[2] -> cblock[3]
  cblock[3] -> conv[4]
solution: |
  stem = conv( 56 56 16 64 3 3 1 1  4 4  4  32 )
  stem : place(0 0 R0)
  body = dblock( 56 56 64  4 4  4 4 4  8 16 8 )
  body : place(70 20 R0)
  shrink = cblock( 56 56 128  4 4  4 4 4 4  8 8 4 8 )
  shrink : place(110 110 R0)
  head = conv( 7 7 128 256 3 3 1 1  4 4  4  16 )
  head : place(30 110 R0)
