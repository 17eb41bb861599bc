lab: salvage
group: 2x2
map: |
  .##
  ###
  ###
  .##
