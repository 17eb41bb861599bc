namespace Latticework.Engine.Scenes.Graphs;

/// <summary>
/// Places a dag of like nodes in rows, to suit a pane. A long and narrow one is folded: its rows run down one column and up the next.
/// Edges take no room, so its cost follows the number of nodes, where that of a <see cref="LayeredLayout"/> follows the edges' lengths.
/// </summary>
public sealed class FoldedLayout
{
    private const double WidestPitch = 84;

    private readonly int[] ranks;
    private readonly int[] abreast;
    private readonly Point[] centres;
    private readonly Size node;
    private readonly Size cell;
    private readonly int rows;

    /// <param name="ranks">Each node's row. Every edge leads to a later one.</param>
    /// <param name="gap">The least between neighbours in a row, and between rows.</param>
    /// <param name="sides">Where each node wishes to be in its row, from 0 at the left to 1. With these the layout stretches to fill the room.</param>
    /// <param name="widestFolded">A graph with more nodes in any row is never folded.</param>
    public FoldedLayout(int[] ranks, Size node, Size gap, Size room, double[]? sides = null, int widestFolded = int.MaxValue)
    {
        (this.ranks, this.node, centres) = (ranks, node, new Point[ranks.Length]);
        var levels = Enumerable.Range(0, ranks.Length).OrderBy(each => sides?[each]).ToLookup(each => ranks[each]);
        abreast = [.. Enumerable.Range(0, ranks.DefaultIfEmpty().Max() + 1).Select(rank => levels[rank].Count())];
        int widest = Math.Max(1, abreast.Max());
        var least = new Size((widest * (node.Width + gap.Width)) + (2 * gap.Width), node.Height + gap.Height);
        int RowsIn(int columns) => (abreast.Length + columns - 1) / columns;
        rows = RowsIn(Enumerable.Range(1, widest > widestFolded ? 1 : abreast.Length)
            .MaxBy(each => Math.Min(1, Math.Min(room.Width / (each * least.Width), room.Height / (RowsIn(each) * least.Height)))));
        int columns = RowsIn(rows);

        // A tall one is shown smaller, and so has more width to fill.
        double share = room.Width / columns, filled = Math.Max(share, Math.Min(share * rows * least.Height / room.Height, 4 * least.Width));
        cell = sides is null ? least : new Size(Math.Max(least.Width, filled), Math.Max(least.Height, room.Height / rows));
        Bounds = new Rect(0, 0, columns * cell.Width, rows * cell.Height);

        double width = cell.Width - (2 * gap.Width), pitch = Math.Max(node.Width + gap.Width, Math.Min(width / widest, WidestPitch));
        foreach (var level in levels)
        {
            var (column, row) = Math.DivRem(level.Key, rows);
            double spare = Math.Max(0, width - (abreast[level.Key] * pitch));
            var shifts = Spacing.Shifts(level.Select((each, place) => ((sides?[each] ?? 0.5) * width) - ((place + 0.5) * pitch)));
            foreach (var (place, (each, shift)) in level.Zip(shifts).Index())
            {
                centres[each] = new Point(
                    (column * cell.Width) + gap.Width + ((place + 0.5) * pitch) + Math.Clamp(shift, 0, spare),
                    ((column % 2 == 0 ? row : rows - 1 - row) + 0.5) * cell.Height);
            }
        }
    }

    public Rect Bounds { get; }

    public Rect BoxOf(int index) => Rect.Between(centres[index], centres[index]).Inflate(node.Width / 2, node.Height / 2);

    /// <summary>An edge from box to box. One that would pass through the nodes between bows out.</summary>
    public Outline RouteOf(int source, int target)
    {
        var (from, to, path) = (centres[source], centres[target], new Outline());
        var (across, down, skips) = (to.X - from.X, to.Y - from.Y, ranks[target] - ranks[source] > 1);
        int column = ranks[source] / rows;
        double onwards = column % 2 == 0 ? node.Height / 2 : -node.Height / 2;
        if (column != ranks[target] / rows)
        {
            if (skips || abreast[ranks[source]] + abreast[ranks[target]] == 2)
            {
                return path.MoveTo(from.X + (node.Width / 2), from.Y).LineTo(to.X - (node.Width / 2) - 1, to.Y);
            }

            double turn = from.Y + onwards + (Math.Sign(onwards) * (cell.Height - node.Height) * 0.9);
            return path.MoveTo(from.X, from.Y + onwards).CubicTo(new(from.X, turn), new(to.X, turn), new(to.X, to.Y + onwards));
        }

        if (!skips || Math.Abs(across) >= 1.5 * node.Width)
        {
            double lean = Math.Clamp(across / 3, -0.35 * node.Width, 0.35 * node.Width);
            return path.MoveTo(from.X + lean, from.Y + onwards).LineTo(to.X - lean, to.Y - onwards - Math.Sign(onwards));
        }

        double side = from.X + to.X < (((2 * column) + 1) * cell.Width) - 1 ? -1 : 1;
        var (start, end) = (new Point(from.X + (side * node.Width / 2), from.Y), new Point(to.X + (side * node.Width / 2), to.Y));
        double outer = (side > 0 ? Math.Max(start.X, end.X) : Math.Min(start.X, end.X)) + (side * (10 + (4 * Math.Abs(down) / cell.Height)));
        return path.MoveTo(start.X, start.Y).CubicTo(new(outer, start.Y + (down / 8)), new(outer, end.Y - (down / 8)), end);
    }
}
