# x = (a*b + c*d) * (e - f) + (g*h - i) / (j + k)
lab: barrier
processors: 3
trials: 300
tasks:
  - {name: ab, time: 6..7}
  - {name: cd, time: 6..7}
  - {name: gh, time: 6..7}
  - {name: e-f, time: 2..3}
  - {name: j+k, time: 2..3}
  - {name: sum, time: 2..3, after: [ab, cd]}
  - {name: less, time: 2..3, after: [gh]}
  - {name: mul, time: 6..7, after: [sum, e-f]}
  - {name: div, time: 10..14, after: [less, j+k]}
  - {name: x, time: 2..3, after: [mul, div]}
