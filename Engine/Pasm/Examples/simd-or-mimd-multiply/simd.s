; Each multiply takes as long as
; on the slowest PE.
x:      ds.w    8
        lea     x,a0
        moveq   #3,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
