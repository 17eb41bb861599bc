namespace Latticework.Engine.Layout;

/// <summary>Numbered shapes, cut into boxes and slanted pieces so that their area and their joins can be found.</summary>
internal sealed class Region
{
    private const long MaxPairs = 200_000_000;

    private readonly FlatShape[] shapes;
    private readonly List<(GridRect Rect, int Owner)> boxes = [];
    private readonly List<(Trapezoid Piece, int Owner)> slanted = [];
    private BoxSweep? sweep;
    private RectIndex? index;

    /// <param name="members">Which of the shapes belong to the region.</param>
    public Region(FlatShape[] shapes, IEnumerable<int> members)
    {
        this.shapes = shapes;
        foreach (var member in members)
        {
            if (shapes[member].Polygon is null)
            {
                boxes.Add((shapes[member].Rect, member));
                continue;
            }

            var pieces = shapes[member].Pieces();
            if (pieces.TrueForAll(piece => piece.IsBox))
            {
                boxes.AddRange(pieces.Select(piece => (piece.Bounds, member)));
            }
            else
            {
                slanted.AddRange(pieces.Select(piece => (piece, member)));
            }
        }
    }

    private BoxSweep Sweep => sweep ??= new BoxSweep(boxes);

    /// <summary>Joins the shapes that overlap or share a stretch of edge.</summary>
    public void Join(DisjointSets sets)
    {
        Sweep.Join(sets);
        new BoxSweep(boxes, sideways: true).Join(sets);
        foreach (var (piece, neighbour) in SlantedNeighbours())
        {
            var (other, owner) = neighbour < boxes.Count
                ? (Trapezoid.Of(boxes[neighbour].Rect), boxes[neighbour].Owner)
                : slanted[neighbour - boxes.Count];
            if (sets.Find(owner) != sets.Find(slanted[piece].Owner) && slanted[piece].Piece.Joins(other))
            {
                sets.Join(owner, slanted[piece].Owner);
            }
        }
    }

    /// <summary>
    /// The area of the union, rounded down. That of the boxes is exact; each cluster of slanted shapes then adds what it covers beyond
    /// them.
    /// </summary>
    public Int128 Area()
    {
        if (slanted.Count == 0)
        {
            return Sweep.Area();
        }

        var clusters = new DisjointSets(shapes.Length);
        var nearBoxes = new List<(int Owner, int Box)>();
        foreach (var (piece, neighbour) in SlantedNeighbours())
        {
            if (neighbour < boxes.Count)
            {
                nearBoxes.Add((slanted[piece].Owner, neighbour));
            }
            else
            {
                clusters.Join(slanted[piece].Owner, slanted[neighbour - boxes.Count].Owner);
            }
        }

        var boxesOf = nearBoxes.ToLookup(near => clusters.Find(near.Owner), near => near.Box);
        decimal added = 0;
        var whole = Sweep.Area();
        foreach (var cluster in slanted.Select(piece => piece.Owner).Distinct().GroupBy(clusters.Find))
        {
            var bounds = cluster.Aggregate(GridRect.None, (all, owner) => all.Union(shapes[owner].Rect));
            var near = boxesOf[cluster.Key].Distinct().Select(box => (Rect: boxes[box].Rect.Within(bounds), Owner: 0))
                .Where(box => box.Rect.HasArea).ToList();
            var rings = cluster.Select(owner => shapes[owner].Polygon!.Corners).Concat(near.Select(box => box.Rect.Corners())).ToList();
            added += TrapezoidSweep.Cut(rings, bounds.Centre).Sum(piece => (decimal)piece.Area);
            whole -= new BoxSweep(near).Area();
        }

        return whole + (Int128)Math.Floor(added + 1e-6m + (added * 1e-14m));
    }

    /// <summary>Pairs of a slanted piece and a box or an earlier slanted piece whose bounds meet its own. The boxes are numbered first.</summary>
    private IEnumerable<(int Piece, int Neighbour)> SlantedNeighbours()
    {
        var found = new List<int>();
        long pairs = 0;
        for (var piece = 0; piece < slanted.Count; piece++)
        {
            index ??= new RectIndex(
                boxes.Count + slanted.Count, item => item < boxes.Count ? boxes[item].Rect : slanted[item - boxes.Count].Piece.Bounds);
            found.Clear();
            index.Find(slanted[piece].Piece.Bounds, found);
            if ((pairs += found.Count) > MaxPairs)
            {
                throw LayoutLimits.Exceeded(MaxPairs, "overlaps of slanted shapes in a symbol that is measured");
            }

            foreach (var neighbour in found)
            {
                if (neighbour < boxes.Count + piece)
                {
                    yield return (piece, neighbour);
                }
            }
        }
    }
}
