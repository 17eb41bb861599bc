using System.Runtime.InteropServices;

namespace Latticework.Engine.Layout;

/// <summary>
/// Works out an <see cref="Edge"/> from a symbol's own shapes and its children's edges. Below a symbol with a set frame the
/// same is done for cuts: all the material on a line, wherever that lies in each child.
/// </summary>
internal sealed class EdgeFinder
{
    private const int SmallSet = 16;

    /// <summary>
    /// A symbol that is placed only once is read as part of its parent, and gets no edge of its own: in a long chain those edges would
    /// hold the same crossings over and over. One level in so many still keeps its own, for later questions about the chain.
    /// </summary>
    private const int KeptEvery = 2048;

    private readonly Dictionary<Request, Edge> cuts = [];
    private readonly Stack<Request> pending = new();
    private readonly Stack<(Symbol Symbol, GridTransform Transform)> dissolved = new();
    private readonly Dictionary<EdgeKey, (List<Stretch>? Loose, StretchSet Large)> gathered = [];
    private long visitedCopies;

    public static Edge Find(Symbol symbol, Side side)
    {
        var finder = new EdgeFinder();
        var request = new Request(symbol, side, side.Of(symbol.Frame), false);
        finder.pending.Push(request);
        while (finder.pending.TryPeek(out var next))
        {
            if (finder.Known(next) is not null || finder.TryWorkOut(next))
            {
                finder.pending.Pop();
            }
        }

        return finder.Known(request)!;
    }

    private Edge? Known(in Request request) =>
        request.Symbol.Frame.IsNone ? Edge.Bare : request.IsCut ? cuts.GetValueOrDefault(request) : request.Symbol.Edges?[(int)request.Side];

    /// <summary>Fails, having asked for them, if some children's edges are not known yet.</summary>
    private bool TryWorkOut(Request request)
    {
        var waiting = pending.Count;
        var cutting = request with { IsCut = request.IsCut || request.Symbol.HasSetFrame };
        gathered.Clear();
        dissolved.Push((request.Symbol, default));
        while (dissolved.TryPop(out var next))
        {
            GatherArtwork(request, next.Symbol.Artwork, next.Transform);
            foreach (ref readonly var child in next.Symbol.Children.AsSpan())
            {
                var reach = request.Side.Across(next.Transform.Apply(cutting.IsCut ? child.Extent : child.Frame));
                if (reach.Low <= request.Line && request.Line <= reach.High)
                {
                    GatherCopies(cutting, child.Within(next.Transform));
                }
            }
        }

        if (pending.Count > waiting)
        {
            return false;
        }

        var edge = gathered.Count == 0
            ? Edge.Bare
            : new Edge([.. gathered.Select(
                pair => (pair.Key, pair.Value.Loose is { } loose ? pair.Value.Large.Union(StretchSet.Of(loose)) : pair.Value.Large))]);
        if (request.IsCut)
        {
            cuts[request] = edge;
        }
        else
        {
            (request.Symbol.Edges ??= new Edge?[4])[(int)request.Side] = edge;
        }

        return true;
    }

    /// <summary>An array's steps along the line repeat a child's edge; those across it choose which copies meet the line.</summary>
    private void GatherCopies(in Request request, in Placement child)
    {
        if (child.Array is not { } array)
        {
            GatherCopy(request, child.Symbol, child.Transform, Repetition.Once);
            return;
        }

        var side = request.Side;
        var (columnStep, rowStep) = (side.Across(array.ColumnStep), side.Across(array.RowStep));
        var along = array with { Columns = columnStep == 0 ? array.Columns : 1, Rows = rowStep == 0 ? array.Rows : 1 };
        var across = array with { Columns = columnStep == 0 ? 1 : array.Columns, Rows = rowStep == 0 ? 1 : array.Rows };
        var first = child.Transform.Apply(request.IsCut ? child.Symbol.Extent : child.Symbol.Frame);
        var line = side.Rect(side.Along(array.Cover(first)), new Stretch(request.Line, request.Line));
        var rows = across.RowsMeeting(first, line);
        for (var row = rows.Low; row <= rows.High; row++)
        {
            var columns = across.ColumnsMeeting(first, row, line);
            if ((visitedCopies += Math.Max(1, columns.Width)) > LayoutLimits.ListedCrossings)
            {
                throw LayoutLimits.Exceeded(LayoutLimits.ListedCrossings, "copies in skewed or overlapping arrays that one side may cut");
            }

            for (var column = columns.Low; column <= columns.High; column++)
            {
                GatherCopy(request, child.Symbol, child.Transform.Shifted(array.Offset(column, row)), along);
            }
        }
    }

    private void GatherCopy(in Request request, Symbol symbol, GridTransform transform, Repetition along)
    {
        var back = transform.Inverse;
        var side = back.Apply(request.Side);
        var inner = new Request(symbol, side, side.Across(back.Apply(request.Side.Point(0, request.Line))), request.IsCut);
        if (Known(inner) is not { } edge)
        {
            if (ReferenceEquals(along, Repetition.Once) && symbol is { IsShared: false, HasSetFrame: false }
                && symbol.Depth % KeptEvery != KeptEvery - 1)
            {
                dissolved.Push((symbol, transform));
            }
            else
            {
                pending.Push(inner);
            }

            return;
        }

        var mirror = request.Side.Along(transform.Turn(side.Point(1, 0))) < 0;
        foreach (var (key, stretches) in edge.Entries)
        {
            var placed = stretches.Mapped(mirror, request.Side.Along(transform.Shift))
                .Repeated(along.Columns, request.Side.Along(along.ColumnStep))
                .Repeated(along.Rows, request.Side.Along(along.RowStep));
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(gathered, key, out _);
            if (placed.Count <= SmallSet && entry.Large.Count > 0)
            {
                placed.CopyTo(entry.Loose ??= []);
            }
            else
            {
                entry.Large = entry.Large.Union(placed);
            }
        }
    }

    private void GatherArtwork(in Request request, Artwork artwork, GridTransform transform)
    {
        var side = request.Side;
        foreach (var box in artwork.Boxes)
        {
            if (transform.Apply(box.Rect) is var rect && request.JustInside(side.Across(rect)))
            {
                Loose(new EdgeKey(box.Layer)).Add(side.Along(rect));
            }
        }

        foreach (var polygon in artwork.Polygons)
        {
            if (request.JustInside(side.Across(transform.Apply(polygon.Bounds))))
            {
                GatherPolygon(request, polygon.Transformed(transform));
            }
        }

        foreach (var label in artwork.Labels)
        {
            if (side.Across(transform.Apply(label.Rect)) is var reach && reach.Low <= request.Line && request.Line <= reach.High)
            {
                Loose(new EdgeKey(label.Layer, label.Text)).Add(side.Along(transform.Apply(label.Rect)));
            }
        }
    }

    private void GatherPolygon(in Request request, MaskPolygon polygon)
    {
        var (side, corners) = (request.Side, polygon.Corners);
        var meetings = new List<(double At, int Winding)>();
        for (var corner = 0; corner < corners.Length; corner++)
        {
            var (from, to) = (corners[corner], corners[(corner + 1) % corners.Length]);
            if (request.JustInside(Stretch.Between(side.Across(from), side.Across(to))))
            {
                var run = (double)side.Along(to - from) * (request.Line - side.Across(from)) / side.Across(to - from);
                meetings.Add((side.Along(from) + run, Math.Sign(side.Across(to - from))));
            }
        }

        meetings.Sort();
        var winding = 0;
        for (var index = 0; index + 1 < meetings.Count; index++)
        {
            winding += meetings[index].Winding;
            var stretch = new Stretch((long)Math.Floor(meetings[index].At + 0.5), (long)Math.Floor(meetings[index + 1].At + 0.5));
            if (winding != 0 && stretch.Width > 0)
            {
                Loose(new EdgeKey(polygon.Layer)).Add(stretch);
            }
        }
    }

    private List<Stretch> Loose(EdgeKey key) => CollectionsMarshal.GetValueRefOrAddDefault(gathered, key, out _).Loose ??= [];

    /// <param name="Line">The coordinate of the side, or of the cut.</param>
    private readonly record struct Request(Symbol Symbol, Side Side, long Line, bool IsCut)
    {
        /// <summary>Whether something that reaches over this stretch, across the line, has material just on the line's inner side.</summary>
        public bool JustInside(Stretch reach) => Side.Sign() > 0 ? reach.Low < Line && Line <= reach.High : reach.Low <= Line && Line < reach.High;
    }
}
