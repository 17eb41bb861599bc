lab: placement
fabric: {width: 160, height: 160}
refine: false
graph: |
  conv[1] H=28 W=28 R=3 S=3 C=32 K=64 name='A'
  conv[2] H=28 W=28 R=1 S=1 C=64 K=192 name='B'
  conv[3] H=28 W=28 R=1 S=1 C=192 K=64 name='C'
  conv[4] H=28 W=28 R=1 S=1 C=192 K=48 name='D'
  conv[5] H=28 W=28 R=3 S=3 C=64 K=64 name='E'
  conv[6] H=28 W=28 R=5 S=5 C=48 K=32 name='F'
  conv[7] H=28 W=28 R=1 S=1 C=96 K=128 name='G'
  conv[8] H=14 W=14 R=3 S=3 C=128 K=96 name='H'
  conv[1] -> conv[2]
  (* The branch that is listed first is laid first. *)
  conv[2] -> conv[3]
  conv[2] -> conv[4]
  conv[3] -> conv[5]
  conv[4] -> conv[6]
  conv[5] -> conv[7]
  conv[6] -> conv[7]
  conv[7] -> conv[8]
