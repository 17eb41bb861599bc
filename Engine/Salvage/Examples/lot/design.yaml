lab: salvage
group: 1x2
retest: last
mapFile: lot.csv
