; Halve x if it is even, or else
; make it 3x + 1, until it is 1.
x:      ds.w    1
steps:  ds.w    1
        move.w  PEID,d0
        addq.w  #1,d0
again:  move.w  d0,x
        cmp.w   #1,d0
        ifnone  ne,done
        where   ne
        addq.w  #1,steps
        moveq   #1,d1
        and.w   d0,d1
        where   eq
        lsr.w   #1,d0
        elsewhere
        mulu    #3,d0
        addq.w  #1,d0
        endmask
        endmask
        bra     again
done:
