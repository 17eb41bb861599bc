- id: wavefront
  title: Distances through a maze
  group: Arrays at work
  note: >
    Each cell is a one-bit controller, and all run the same small program. A wave spreads from one corner, until the global OR finds no fresh cell.
    **Try:** [showing the walls](control:show=wall), painting one, and [the distances](control:show=distance) again; or [Life](example:life).
  featured: [form, predicate, registers]
  controls: {mark: wall}
  speed: 12
  preview: 60

- id: life
  title: Life
  group: Arrays at work
  note: >
    Each cell is a one-bit controller, and all run the same few dozen if-then-else instructions.
    **Try:** **Paint** on it while it runs, [a random soup](set:width=128&height=128&data.alive={random: 0.3}), [the logic](view:logic),
    [65,536 controllers](example:glider-gun), or drop a Life pattern (`.rle`) on the page.
  featured: [width, height, edges, registers]
  speed: 10
  preview: 56

- id: glider-gun
  title: Glider guns on 65,536 controllers
  group: Arrays at work
  note: >
    Four guns from a pattern file fire at the middle. The interpreter checks every controller in every generation.
    **Try:** zooming in, or [a smart sequencer](set:sequencer=smart).
  featured: [syncs, check, sequencer, edges]
  speed: 30
  preview: 200

- id: edges
  title: Edges in an image
  group: Arrays at work
  note: >
    A controller for each pixel compares its neighbours. **Try:** [the image](control:show=pixel), [the edges](control:show=edge),
    or drop a PGM image of your own on the page.
  featured: [registers, form, edges]

- id: gcd
  title: Every controller loops differently
  group: Arrays at work
  note: >
    Colour is each controller's state on its way to gcd(x + 1, y + 1). The control unit broadcasts every occupied state at once.
    **Try:** [the two graphs](view:compiler), [the results](control:show=a), or [the if as logic](set:predicate=true).
  featured: [predicate, conversion, registers]
  opens: playing
  speed: 6
  controls: {show: (state)}
  preview: 16

- id: two-roles
  title: Two programs in one array
  group: Arrays at work
  note: >
    Beacons and relays run different loops, merged into one stream of instructions.
    **Try:** [marking the beacons](control:mark=beacon), showing `(state)`, or [the graphs](view:compiler).
  featured: [conversion, form, registers]
  speed: 10
  preview: 14

- id: rc-sensor
  title: Analogue input by timing
  group: Sensors and actuators
  note: >
    Each controller counts until its capacitor has charged, and then halts. **Try:** [the alarms](control:show=alarm).
  featured: [width, height, registers]
  speed: 10
  preview: 50

- id: pwm
  title: Analogue output by duty cycle
  group: Sensors and actuators
  note: >
    The duty rises from west to east. Each step of the wave must be done within the deadline.
    **Try:** [a tighter one](set:deadline=88), and then [the smart sequencer](set:deadline=88&sequencer=smart).
  featured: [deadline, sequencer, form]
  speed: 8

- id: thermostat
  title: A thermostat for every heater
  group: Sensors and actuators
  note: >
    The sensor's formula is the plant, so the loop is closed. **Try:** [the heaters](control:show=heater), or paint a `target` of your own.
  featured: [syncs, deadline, registers]
  speed: 10
  preview: 40

- id: adder
  title: A two-bit adder
  group: From the paper
  note: >
    The whole of `c = a + b`, as if-then-else nodes over the registers. **Try:** [the plain circuit](set:form=plain), [the sums](view:array),
    or [how adders grow](view:plots).
  featured: [form, order, sequencer]
  view: logic
  published:
    - {what: "The lowest register of c", source: "Section 4.1", paper: "6", table: variables, where: {name: c}, metric: register}
    - {what: "ITEs", source: "Figure 2", paper: "drawn, not counted", metric: ites}
    - {what: "Cycles for the 8 SITEs", source: "Section 2.3", paper: "4 each", metric: cycles}
    - {what: "Transistors", source: "Section 6", paper: "of the order of 100, with a few bytes", metric: transistors}

- id: predication
  title: Nested ifs as logic
  group: From the paper
  note: >
    Each store is guarded, so there is nothing to branch on. **Try:** [real branches](set:predicate=false), and [their meta states](view:compiler).
  featured: [predicate, form, order]
  view: logic
  published:
    - {what: "States", source: "Section 4.2", paper: "1", metric: states}

- id: vanishing
  title: Logic that vanishes
  group: From the paper
  note: >
    This is the circuit that adds one and takes it away again. **Try:** [a normal form](set:form=bryant), which finds that there is nothing to do.
  featured: [form, order]
  view: logic
  published:
    - {what: "ITEs left", source: "Section 5", paper: "0", where: {form: bryant}, metric: ites}
    - {what: "ITEs generated on the way", source: "Section 5", paper: "60, with its own adder", where: {form: bryant}, metric: itesGenerated}
  plot: [ites]

- id: by-hand
  title: An adder by hand
  group: From the paper
  note: >
    These nine SITEs are right, but wasteful. Shorten `sites` in the Source tab: every input is checked against the program as you type.
    The compiler needs seven. **Try:** [the logic](view:logic).
  featured: [sequencer, registers, step]

- id: tour
  title: "Tour: from one instruction to Life"
  group: Tour
  note: From one instruction to Life on thousands of controllers, in seven steps.
  featured: [form, registers, step]
  speed: 6
