; Every PE ends with 1 + 2 + ... + N.
sum:    ds.w    1
        move.w  PEID,d0
        addq.w  #1,d0
        move.w  d0,sum
        moveq   #1,d1
     cu moveq   #LOGN,d0
        bra     test

; Swap with the PE one bit away.
round:  move.w  PEID,d2
        eor.w   d1,d2
        move.w  d2,NETSET
        move.w  sum,DTRIN
        clr.w   NETGO
        move.w  DTROUT,d3
        add.w   d3,sum
        add.w   d1,d1
test:   dbra    d0,round
