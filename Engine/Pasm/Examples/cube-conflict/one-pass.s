; The perfect shuffle, all at once.
x:      ds.w    1
        move.w  PEID,x
        move.w  x,DTRIN

; Rotate the number left by one bit.
        move.w  PEID,d0
        mulu    #N+1,d0
        lsr.w   #LOGN-1,d0
        and.w   #N-1,d0
        move.w  d0,NETSET

        clr.w   NETGO
        move.w  DTROUT,x
