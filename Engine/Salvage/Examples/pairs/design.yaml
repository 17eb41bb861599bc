lab: salvage
group: 1x2
# '#' is a good die, 'X' a bad one, and '.' no die.
map: |
  ....####....
  ..#X###X##..
  .####X#X###.
  .X#########.
  #######X####
  #XX#######X#
  #####X###X##
  ############
  .#X#######X.
  .####X##XX#.
  ..##X#####..
  ....#X##....
