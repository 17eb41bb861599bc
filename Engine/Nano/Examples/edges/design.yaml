lab: nano
program: |
  #define THRESHOLD 48
  unsigned:8 pixel;
  unsigned:1 edge;

  unsigned:8 gap(unsigned:8 p, unsigned:8 q) {
    return p > q ? p - q : q - p;
  }

  edge = gap(east(pixel), west(pixel))
    + gap(north(pixel), south(pixel)) > THRESHOLD;
width: 64
height: 48
edges: torus
data:
  pixel: {file: shapes.pgm}
watch: [edge]
