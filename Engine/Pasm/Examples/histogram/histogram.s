; Count the pixels in 8 bands of grey.
BANDS    equ     8
image:  ds.w    SUB*SUB
bins:   ds.w    BANDS

; Each PE counts its own part.
        lea     image,a0
        lea     bins,a1
     cu move.w  #SUB*SUB-1,d0
count:  move.w  (a0)+,d0
        lsr.w   #5,d0
        add.w   d0,d0
        addq.w  #1,0(a1,d0.w)
        dbra    d0,count

; Add up across the cube.
        moveq   #1,d1
     cu moveq   #LOGN,d0
        bra     test
round:  move.w  PEID,d2
        eor.w   d1,d2
        move.w  d2,NETSET
        lea     bins,a1
     cu moveq   #BANDS-1,d1
bin:    move.w  (a1),DTRIN
        clr.w   NETGO
        move.w  DTROUT,d3
        add.w   d3,(a1)+
        dbra    d1,bin
        add.w   d1,d1
test:   dbra    d0,round
