; The perfect shuffle, in two passes.
x:      ds.w    1
        move.w  PEID,x
        move.w  x,DTRIN

; Rotate the number left by one bit.
        move.w  PEID,d0
        mulu    #N+1,d0
        lsr.w   #LOGN-1,d0
        and.w   #N-1,d0
        move.w  d0,NETSET

; The lower half sends, then the upper.
        mask    0 X^(LOGN-1)
        clr.w   NETGO
        elsewhere
        clr.w   NETGO
        endmask
        move.w  DTROUT,x
