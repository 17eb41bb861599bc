; Each PE goes at its own pace, and
; they meet again at the end.
x:      ds.w    8
        lea     x,a0
        moveq   #3,d0
        mimd
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        mulu    (a0)+,d0
        simd
