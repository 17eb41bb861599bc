"""KLayout's side of LayoutBenchmark.cs, for `klayout -b -r`. Prints the least processor seconds of each job."""
import time

import pya

LAYERS = {"metal1": (49, 0), "polysilicon": (46, 0), "active": (43, 0)}
UNIT = 1000  # database units to a lambda


def timed(job, work, runs=3):
    samples = []
    for _ in range(runs):
        started = time.process_time()
        result = work()
        samples.append(time.process_time() - started)
    print("time", job, min(samples))
    return result


def build(n):
    layout = pya.Layout()
    zero, one, rom = (layout.create_cell(name) for name in ("zero", "one", "rom"))
    for cells, layer, x, y in [((zero, one), "metal1", 2, 6), ((zero, one), "polysilicon", 6, 1), ((one,), "active", 3, 4)]:
        for cell in cells:
            cell.shapes(layout.layer(*LAYERS[layer])).insert(pya.Box(-x * UNIT, -y * UNIT, x * UNIT, y * UNIT))
    # Made once, so that the time is Cell.insert's and not that of Python making two million objects.
    bits = [[pya.CellInstArray(cell.cell_index(), pya.Trans(12 * UNIT * i, 0)) for cell in (zero, one)] for i in range(n)]
    for j in range(n):
        row = layout.create_cell(f"row{j}")
        for i in range(n):
            row.insert(bits[i][(i * i + 3 * j * j + i * j) % 1031 % 2])
        rom.insert(pya.CellInstArray(row.cell_index(), pya.Trans(0, 12 * UNIT * j)))
    layout.top_cell().bbox()
    return layout


def read():
    layout = pya.Layout()
    layout.read("ours.gds")
    return layout.top_cell().bbox()


def measure(layout):
    merged = [pya.Region(layout.top_cell().begin_shapes_rec(layout.layer(*layer))).merged() for layer in LAYERS.values()]
    return [(region.area() // UNIT**2, region.count()) for region in merged]


def draw(view, box, name):
    view.zoom_box(box)
    view.save_image(name, 1920, 1080)


large = timed("build", lambda: build(1024), runs=1)
timed("write", lambda: large.write("theirs.gds"))
assert timed("read", read) == large.top_cell().bbox()
small = build(256)
assert timed("measure", lambda: measure(small)) == [(3145728, 256), (1572864, 256), (1571424, 32738)]
viewer = pya.LayoutView()
viewer.load_layout("theirs.gds")
viewer.max_hier()
timed("whole", lambda: draw(viewer, large.top_cell().dbbox(), "whole.png"))
timed("part", lambda: draw(viewer, pya.DBox(6000, 6000, 6768, 6768), "part.png"))
