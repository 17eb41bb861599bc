- say: Sixteen one-bit controllers each add their own two numbers. None of them holds a program.
  watch: Each cell is a controller, showing its sum. The badge says that all agree with an interpreter of the source.
  set: {form: bryant, order: register, registers: 1024, step: sync, width: 4, height: 4, program: "unsigned:2 a, b, c;\nc = a + b;\n", data: {a: x, b: y}, watch: [c]}
  view: array
  tick: end
  claim: [matches = true, controllers = 16]

- say: "A controller has one instruction, d = i ? t : e, which takes four cycles."
  watch: Three latches load in turn, and then the multiplexer's choice is stored.
  set: {step: site}
  view: inside
  tick: 0
  play: true
  claim: cycles = 32

- say: The compiler slices the sum into if-then-else nodes, each of which is one such instruction.
  watch: Eight nodes, from the registers at the bottom to the two stored bits. Click one to find its line.
  set: {step: sync}
  view: logic
  tick: end
  claim: ites = 8

- say: In the paper's normal form the logic doubles with every bit, which ruled out adding more than twelve.
  watch: The fourth bit alone, and the bars. Eight bits already take 1,484 nodes in that form.
  set: {program: "unsigned:8 a, b, c;\nc = a + b;\n", width: 16, height: 16, data: {a: 16 * x, b: 9 * y}}
  controls: {bit: c.3}
  view: logic
  tick: end
  claim: ites = 1484

- say: Let the compiler choose the form, and the same sum fits a controller with thirty registers.
  watch: A ripple of carries, with never more than four temporaries live.
  set: {form: best, registers: 30}
  controls: {bit: all}
  view: logic
  tick: end
  claim: [ites < 40, maxLive <= 4, transistors <= 50]

- say: Controllers may loop differently. The control unit runs every state that any of them is in.
  watch: Colour is the state. Controllers halt one by one as they find their greatest common divisor.
  set: {program: "unsigned:8 a, b, c;\nwhile (a != b)\n  if (a > b) a -= b; else b -= a;\nc = a;\n", registers: 1024, step: meta-state, width: 48, height: 40, data: {a: x + 1, b: y + 1}}
  controls: {show: (state)}
  view: array
  tick: 0
  play: true
  claim: [metaStates = 4, halted = true, matches = true]

- say: Add neighbours and a barrier, and a few lines are Life on 16,384 controllers.
  watch: Every generation is the same few dozen instructions, broadcast to all.
  set:
    program: |
      unsigned:1 c;
      while (1) {
        unsigned:4 n = north(c) + south(c) + east(c) + west(c)
          + northeast(c) + northwest(c) + southeast(c) + southwest(c);
        c = n == 3 || (c && n == 2);
        sync();
      }
    step: sync
    width: 128
    height: 128
    data: {c: {random: 0.3}}
  controls: {show: c}
  view: array
  tick: 0
  play: true
  claim: [controllers = 16384, sites < 70, matches = true]
