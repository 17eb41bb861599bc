- id: pairs
  title: Pairs, where greedy loses
  group: Pairs
  note: >
    Each chip needs two good dies side by side. Greedy strands some, and a matching wins them back.
    **Try:** [why no more?](control:why=true), [the three plans](view:compare), or **Paint dies** and break a few. Or drop in your own map.
  featured: [group, method, rotate]
  speed: 6
  published:
    - {what: The best pairs are a maximum matching, source: "Berman et al., The 1 x 2 Case", paper: "optimal", metric: optimal}

- id: mutilated-board
  title: The mutilated chessboard
  group: Pairs
  note: >
    62 dies, and yet only 30 pairs. Each pair has one A die and one B die, and both missing corners were B dies.
    **Try it yourself**, or ask [why no more](control:why=true).
  featured: [group, method, rotate]
  controls: {types: "true"}
  speed: 4

- id: lot
  title: A lot of five wafers, with retests
  group: Pairs
  note: >
    A made-up prober's list in which the dies of bin 7 were tested twice. Click a thumbnail for its wafer, or sell bin 2 as good with its switch.
    **Try:** [only first tests](set:retest=first), [squares](set:group=2x2), or [the whole lot](view:lot).
  featured: [group, retest, method]
  speed: 8

- id: squares
  title: Squares on a 300 mm wafer
  group: Larger groups
  note: >
    Chips of four dies, on a wafer whose defects cluster. The problem is NP-complete, but this plan meets its bound.
    **Try:** [the three plans](view:compare), [the paper's dual picture](control:dual=true), or [smaller dies](set:generate.dieWidth=5&generate.dieHeight=5).
  featured: [group, generate.yield, generate.model, method, effort]
  speed: 15

- id: greedy-worst-case
  title: Greedy at its worst
  group: Larger groups
  note: >
    Greedy takes the leftmost square, which rules out the two that fit together. It never does worse than this half.
    Step on, and local search trades the one for two. **Try:** [the three plans](view:compare).
  featured: [method, group, rotate]
  opens: paused
  tick: 1
  speed: 1
  published:
    - {what: "Greedy's squares, of the best 2", source: "Berman et al., An Approximation Algorithm", paper: "at least 1", metric: greedyGroups}

- id: two-by-three
  title: Six dies a chip
  group: Larger groups
  note: >
    Any size up to 16 by 16 works, and groups that may turn fill corners that upright ones cannot.
    **Try:** [no turning](set:rotate=false), [3x3](set:group=3x3), or [the three plans](view:compare).
  featured: [group, rotate, generate.yield, method, effort]
  speed: 6

- id: yield-curve
  title: Salvage against one big die
  group: Larger groups
  note: >
    One big die needs four good quarters at a fixed place. Salvage chooses the place after the test, and gains most at middling yields.
    **Try:** [clustered defects](set:generate.model=clustered), or [chips of nine dies](set:group=3x3).
  featured: [group, generate.model, generate.wafers, generate.diameter]
  view: curve
  speed: 8

- id: paper-formula
  title: A formula becomes a wafer
  group: Why squares are hard
  note: >
    Each ring generates a variable's value, each line carries a literal, and a clause's receptor has room for a square only if one of its literals is true.
    **Click a ring** to flip it. **Try:** your own formula, under Source.
  featured: [method, effort, group]
  speed: 20
  published:
    - {what: "z squares fit, since the formula can be satisfied", source: "Berman et al., fig. 12", paper: satisfiable, metric: verdict}

- id: contradiction
  title: A contradiction falls one short
  group: Why squares are hard
  note: >
    No assignment satisfies all four clauses, so the best plan has z − 1 squares. **Click the rings**: one receptor always stays dark.
  featured: [method, effort, group]
  speed: 20
  published:
    - {what: Fewer than z squares fit, source: "Berman et al., The 2 x 2 Case", paper: unsatisfiable, metric: verdict}

- id: tour
  title: "Tour: from pairs to squares"
  group: Tour
  note: Why pairs are easy and squares are hard, on one small wafer.
  featured: [group, method, rotate]
  speed: 6
