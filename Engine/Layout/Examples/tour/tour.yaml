- say: A cell is known to its neighbours only by its frame, and by the wires that meet that frame.
  watch: The four numbered marks are this bit's crossings, two of metal and two of polysilicon.
  set: {stage: 1, columns: 6, rows: 4, gap: 30}
  controls: {crossings: "true"}
  tick: end
  claim: crossings = 4

- say: bx puts one cell beside another, and slides it until their crossings match.
  watch: The driver's polysilicon is at its foot and the bit's at its middle, yet they meet. Nobody gave a coordinate.
  set: {stage: 2}
  tick: end
  claim: ["layers[2].pieces = 1", height = 16]

- say: An array has crossings too, so the same operator fits a column of drivers to it.
  watch: Each of the four word lines runs from its driver through six bits.
  set: {stage: 3}
  tick: end
  claim: ["layers[2].pieces = 4", "layers[1].bot = 6"]

- say: A river route joins two borders, with a track for each wire that is in another's way.
  watch: Six bit lines reach six pads, and none touches another. Click one to see its net.
  set: {stage: 4}
  controls: {crossings: "false"}
  tick: end
  claim: "layers[1].pieces = 6"

- say: Take the room away. The router still draws, but it warns.
  watch: Wires now share a track and run together. Click one, and Shift-click another, to see the short.
  set: {gap: 5}
  tick: end
  claim: "layers[1].pieces < 6"

- say: Operators read borders and never contents, so size costs nothing.
  watch: Ten billion bits, aligned to their drivers by 100,000 crossings. Zoom in anywhere to see them.
  set: {stage: 3, columns: 100000, rows: 100000}
  tick: end
  claim: ["boxes > 20000000000", "layers[2].right = 100000"]
