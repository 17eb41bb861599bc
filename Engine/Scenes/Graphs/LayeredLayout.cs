namespace Latticework.Engine.Scenes.Graphs;

/// <summary>
/// Places a directed graph in rows, after Sugiyama: an edge that passes a row takes a place in it, rows are ordered by barycentres, and
/// each row then moves as near to its neighbours as spacing allows. Edges that lead up leave and arrive at the sides of their nodes.
/// </summary>
public sealed class LayeredLayout
{
    private const int Sweeps = 8;
    private const double Bow = 16;

    private readonly IReadOnlyList<(int From, int To)> edges;
    private readonly List<Cell> cells;
    private readonly List<Cell>[] rows;
    private readonly List<Cell>[] passes;
    private readonly double[] rowTops;
    private readonly double[] rowHeights;
    private readonly Size gap;

    /// <param name="ranks">Each node's row, from 0 at the top: see <see cref="Ranks"/>.</param>
    /// <param name="gap">Between neighbours in a row, and between rows.</param>
    /// <param name="steers">Whether edges go round nodes. A dense graph is smaller, and no less clear, without.</param>
    public LayeredLayout(IReadOnlyList<Size> sizes, IReadOnlyList<(int From, int To)> edges, int[] ranks, Size gap, bool steers = true)
    {
        (this.edges, this.gap) = (edges, gap);
        cells = [.. sizes.Select((size, node) => new Cell(ranks[node], size))];
        passes = [.. edges.Select(edge => Thread(cells[edge.From], cells[edge.To], steers))];
        rows = [.. Enumerable.Range(0, ranks.DefaultIfEmpty().Max() + 1).Select(_ => new List<Cell>())];
        cells.ForEach(cell => rows[cell.Rank].Add(cell));
        (rowTops, rowHeights) = (new double[rows.Length], [.. rows.Select(row => row.Select(cell => cell.Size.Height).DefaultIfEmpty().Max())]);
        for (int rank = 1; rank < rows.Length; rank++)
        {
            rowTops[rank] = rowTops[rank - 1] + rowHeights[rank - 1] + gap.Height;
        }

        Order();
        Position();
        Bounds = cells.Select(BoxOf).DefaultIfEmpty().Aggregate((all, box) => all.Union(box)).Inflate(Bow + 8, 4);
    }

    public Rect Bounds { get; }

    public Rect BoxOf(int node) => BoxOf(cells[node]);

    /// <summary>An edge's curve, and points on it for a label, the best first.</summary>
    /// <param name="shift">Moves the start sideways, to part edges that have the same ends.</param>
    public (Outline Path, IReadOnlyList<Point> Spots) RouteOf(int edge, double shift = 0)
    {
        var (source, target, between) = (cells[edges[edge].From], cells[edges[edge].To], passes[edge]);
        var (from, to) = (BoxOf(source), BoxOf(target));
        var route = new Route();
        if (source == target)
        {
            var (start, end) = (new Point(from.Right, from.Centre.Y + 5), new Point(from.Right + 1, from.Centre.Y - 5));
            route.Start(start).Curve(new(start.X + Bow + 4, start.Y + 10), new(end.X + Bow + 4, end.Y - 10), end);
        }
        else if (source.Rank == target.Rank)
        {
            // Rightwards over the row, and leftwards under it.
            double side = to.X > from.X ? -1 : 1;
            var start = new Point(from.Centre.X - (side * from.Width / 3), from.Centre.Y + (side * from.Height / 2));
            var end = new Point(to.Centre.X + (side * to.Width / 3), to.Centre.Y + (side * to.Height / 2));
            double y = rowTops[source.Rank] + (side > 0 ? rowHeights[source.Rank] : 0) + (side * gap.Height * 0.6);
            route.Start(start).Curve(new(start.X, y), new(end.X, y), end);
        }
        else if (source.Rank < target.Rank)
        {
            route.Start(new(Lean(from, between is [var first, ..] ? first.X : target.X) + shift, from.Bottom));
            between.ForEach(pass => route.Slope(new(pass.X, rowTops[pass.Rank])).Line(new(pass.X, rowTops[pass.Rank] + rowHeights[pass.Rank])));
            route.Slope(new(Lean(to, between is [.., var last] ? last.X : source.X), to.Y - 1), arrives: true);
        }
        else
        {
            RouteUp(route, from, to, between);
        }

        return (route.Path, route.Spots);
    }

    private static double Lean(Rect box, double towards) => box.Centre.X + Math.Clamp((towards - box.Centre.X) / 4, -box.Width / 3, box.Width / 3);

    private static Point SideOf(Rect box, double side) => new(box.Centre.X + (side * ((box.Width / 2) + 1)), box.Centre.Y);

    private void RouteUp(Route route, Rect from, Rect to, List<Cell> between)
    {
        if (between is not [var first, ..])
        {
            double offset = to.Centre.X - from.Centre.X;
            bool apart = Math.Abs(offset) > (from.Width + to.Width) / 2;

            // Where one lies over the other, the way round is on the side on which the lower sticks out.
            double side = Math.Abs(offset) <= 1 ? -1 : Math.Sign(apart ? offset : -offset);
            var start = apart ? new Point(from.Centre.X + (side * from.Width * 0.42), from.Y) : SideOf(from, side);
            var end = apart ? new Point(to.Centre.X - (side * to.Width * 0.1), to.Bottom + 1) : SideOf(to, side);
            double outer = (side > 0 ? Math.Max(start.X, end.X) : Math.Min(start.X, end.X)) + (side * (Bow + 6));
            route.Start(start).Curve(
                apart ? new(start.X + (side * 8), start.Y - 8) : new(outer, start.Y), apart ? new(end.X - (side * 8), end.Y + 14) : new(outer, end.Y), end);
            return;
        }

        double leaves = first.X >= from.Centre.X ? 1 : -1;
        var (leave, entry) = (SideOf(from, leaves), new Point(first.X, rowTops[first.Rank] + rowHeights[first.Rank]));
        route.Start(leave).Curve(new(leave.X + (leaves * Bow), leave.Y), new(entry.X, (entry.Y + leave.Y) / 2), entry).Line(new(first.X, rowTops[first.Rank]));
        foreach (var pass in between.Skip(1))
        {
            route.Slope(new(pass.X, rowTops[pass.Rank] + rowHeights[pass.Rank])).Line(new(pass.X, rowTops[pass.Rank]));
        }

        double arrives = between[^1].X >= to.Centre.X ? 1 : -1;
        var arrival = SideOf(to, arrives);
        route.Curve(new(route.Last.X, (route.Last.Y + arrival.Y) / 2), new(arrival.X + (arrives * Bow), arrival.Y), arrival);
    }

    private Rect BoxOf(Cell cell) =>
        new(cell.X - (cell.Size.Width / 2), rowTops[cell.Rank] + ((rowHeights[cell.Rank] - cell.Size.Height) / 2), cell.Size.Width, cell.Size.Height);

    /// <summary>Links two nodes through a place in each row between them.</summary>
    private List<Cell> Thread(Cell from, Cell to, bool steers)
    {
        int step = Math.Sign(to.Rank - from.Rank);
        List<Cell> between = [.. Enumerable.Range(1, steers ? Math.Max(0, Math.Abs(to.Rank - from.Rank) - 1) : 0)
            .Select(distance => new Cell(from.Rank + (step * distance), default) { Returns = step < 0 })];
        cells.AddRange(between);
        foreach (var (one, other) in step == 0 ? [] : between.Prepend(from).Zip(between.Append(to)))
        {
            var (upper, lower) = step > 0 ? (one, other) : (other, one);
            upper.Below.Add(lower);
            lower.Above.Add(upper);
        }

        return between;
    }

    private void Order()
    {
        Array.ForEach(rows, Pack);
        for (int sweep = 0; sweep <= Sweeps; sweep++)
        {
            bool down = sweep % 2 == 0;
            foreach (var row in down ? rows : Enumerable.Reverse(rows))
            {
                // The nudge sends a way back round the outside, where it ties with the way there.
                var sorted = row.OrderBy(cell => Wish(cell, down ? cell.Above : cell.Below) + (cell.Returns ? -gap.Width : 0)).ToList();
                row.Clear();
                row.AddRange(sorted);
                Pack(row);
            }
        }
    }

    private static double Wish(Cell cell, List<Cell> neighbours) => neighbours.Count == 0 ? cell.X : neighbours.Average(neighbour => neighbour.X);

    private double Pitch(Cell left, Cell right) =>
        ((left.Size.Width + right.Size.Width) / 2) + (gap.Width * (left.Size.Width + right.Size.Width == 0 ? 0.4 : 1));

    /// <summary>Sets a row's cells side by side round 0.</summary>
    private void Pack(List<Cell> row)
    {
        for (int index = 0; index < row.Count; index++)
        {
            row[index].X = index == 0 ? 0 : row[index - 1].X + Pitch(row[index - 1], row[index]);
        }

        double middle = row.Count == 0 ? 0 : row[^1].X / 2;
        row.ForEach(cell => cell.X -= middle);
    }

    private void Position()
    {
        for (int sweep = 0; sweep < 2 * Sweeps; sweep++)
        {
            foreach (var row in sweep % 2 == 0 ? rows : Enumerable.Reverse(rows))
            {
                double[] wishes = [.. row.Select(cell => Wish(cell, [.. cell.Above, .. cell.Below]))];
                Pack(row);
                foreach (var (cell, shift) in row.Zip(Spacing.Shifts(row.Select((cell, index) => wishes[index] - cell.X))))
                {
                    cell.X += shift;
                }
            }
        }
    }

    /// <summary>A node or, with no size, the place where an edge passes a row.</summary>
    private sealed class Cell(int rank, Size size)
    {
        public int Rank => rank;

        public Size Size => size;

        public bool Returns { get; init; }

        public double X { get; set; }

        public List<Cell> Above { get; } = [];

        public List<Cell> Below { get; } = [];
    }

    private sealed class Route
    {
        public Outline Path { get; } = new();

        public Point Last { get; private set; }

        public List<Point> Spots { get; } = [];

        public Route Start(Point at)
        {
            Path.MoveTo(at.X, at.Y);
            Last = at;
            return this;
        }

        public Route Line(Point to)
        {
            Path.LineTo(to.X, to.Y);
            Last = to;
            return this;
        }

        public Route Curve(Point first, Point second, Point end)
        {
            static double At(double t, double a, double b, double c, double d) => double.Lerp(
                double.Lerp(double.Lerp(a, b, t), double.Lerp(b, c, t), t), double.Lerp(double.Lerp(b, c, t), double.Lerp(c, d, t), t), t);

            foreach (double t in (ReadOnlySpan<double>)[0.5, 0.7, 0.3])
            {
                Spots.Add(new Point(At(t, Last.X, first.X, second.X, end.X), At(t, Last.Y, first.Y, second.Y, end.Y)));
            }

            Path.CubicTo(first, second, end);
            Last = end;
            return this;
        }

        /// <summary>An S from one row to the next. One that arrives leans, so that its arrowhead lies along it.</summary>
        public Route Slope(Point end, bool arrives = false) => Curve(
            new(Last.X, (Last.Y + end.Y) / 2), new(arrives ? double.Lerp(end.X, Last.X, 0.3) : end.X, (Last.Y + end.Y) / 2), end);
    }
}
