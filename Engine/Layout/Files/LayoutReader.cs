using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>What a reader needs of the run.</summary>
internal sealed record ReaderContext(Technology Technology, Budget Budget)
{
    /// <summary>The layers that an export's own names stand for, when it is read back.</summary>
    public IReadOnlyDictionary<string, MaskLayer> Aliases { get; init; } = new Dictionary<string, MaskLayer>();

    /// <summary>Is told by what the grid would have to be multiplied for a file to fit, before the error is thrown.</summary>
    public Action<long>? OffGrid { get; init; }
}

/// <summary>What the three formats share: exact scaling from a file's numbers to units, paths, and placing cells.</summary>
internal abstract class LayoutReader(ReaderContext context)
{
    private readonly List<CellDraft> defined = [];
    private readonly CellLinker linker = new();
    private List<(CellDraft Cell, GridTransform Transform, Repetition? Array)> spareChildren = [];
    private FilePlace? offGrid;
    private long finerGrid = 1;
    private FilePlace? rounded;
    private long elements;

    protected Technology Technology => context.Technology;

    /// <summary>Units to one of the file's numbers.</summary>
    protected Ratio Scale { get; set; } = new(1, 1);

    protected abstract FilePlace Here { get; }

    /// <summary>To the nearest unit, halves upward.</summary>
    public static GridPoint Round(Point point) => Math.Abs(point.X) <= LayoutLimits.Coordinate && Math.Abs(point.Y) <= LayoutLimits.Coordinate
        ? new((long)Math.Floor(point.X + 0.5), (long)Math.Floor(point.Y + 0.5))
        : throw LayoutLimits.CoordinateExceeded();

    /// <summary><c>L68D20</c> means 68/20.</summary>
    protected MaskLayer LayerNamed(string name) =>
        context.Aliases.GetValueOrDefault(name) ?? Technology.FileLayer(GdsLayer.ParseCif(name)?.ToString() ?? name);

    protected void Define(CellDraft cell)
    {
        (cell.IsDefined, cell.Place) = (true, Here);
        if (cell.Children.Count == 0)
        {
            (cell.Children, spareChildren) = (spareChildren, cell.Children);
        }

        defined.Add(cell);
    }

    /// <summary>
    /// Most files define children first. Such a cell is made at once, and the next one gets its list, which saves a large file much memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Close(CellDraft cell)
    {
        foreach (ref readonly var child in CollectionsMarshal.AsSpan(cell.Children))
        {
            if (child.Cell.Symbol is null)
            {
                return;
            }
        }

        if (cell.IsDefined && cell.Distorted.Count == 0)
        {
            linker.Link(cell);
            cell.Children.Clear();
            (cell.Children, spareChildren) = ([], cell.Children);
        }
    }

    /// <summary>Called for each element, to keep to the run's budget and to the limit on memory.</summary>
    protected void CountElement()
    {
        if ((++elements & 0xFFF) == 0)
        {
            context.Budget.Check();
            if (elements > LayoutLimits.Elements)
            {
                throw Here.Error(LayoutLimits.Exceeded(LayoutLimits.Elements, "elements in a file").Message);
            }
        }
    }

    /// <summary>Scales value / divisor. One that falls between units is noted, so that the error can give a grid that fits the whole file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected long Exact(long value, long divisor = 1) =>
        (Scale.Denominator | divisor) == 1 && Math.Abs((double)value * Scale.Numerator) < LayoutLimits.Coordinate
            ? value * Scale.Numerator
            : ExactFraction(value, divisor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected GridPoint Exact(GridPoint point, long divisor = 1) => new(Exact(point.X, divisor), Exact(point.Y, divisor));

    protected GridRect Exact(in GridRect rect, long divisor = 1) =>
        new(Exact(rect.Left, divisor), Exact(rect.Bottom, divisor), Exact(rect.Right, divisor), Exact(rect.Top, divisor));

    /// <summary>For labels: to the nearest unit, halves upward.</summary>
    protected GridPoint Nearest(GridPoint point) => new(Nearest(point.X), Nearest(point.Y));

    protected void AddPolygon(CellDraft cell, MaskLayer layer, Span<GridPoint> corners)
    {
        foreach (ref var corner in corners)
        {
            corner = Exact(corner);
        }

        cell.Builder.AddPolygon(layer, corners);
    }

    /// <summary>Corners in the file's numbers that need not fall on units.</summary>
    protected void AddRounded(CellDraft cell, MaskLayer layer, IEnumerable<Point> corners)
    {
        NoteRounding();
        cell.Builder.AddPolygon(layer, [.. corners.Select(corner => new GridPoint(Nearest(corner.X), Nearest(corner.Y)))]);
    }

    protected void NoteRounding() => rounded ??= Here;

    /// <summary>A box for each segment or, if one of them is slanted, a polygon.</summary>
    /// <param name="start">Twice the extension at the first point, so that half a width is whole; likewise <paramref name="end"/>.</param>
    protected void AddPath(CellDraft cell, MaskLayer layer, List<GridPoint> path, long width, long start, long end)
    {
        var points = path.Where((point, index) => index == 0 || point != path[index - 1]).ToList();
        if (width == 0 || points.Count == 0)
        {
            return;
        }

        if (points.Skip(1).Where((point, index) => point.X != points[index].X && point.Y != points[index].Y).Any())
        {
            AddRounded(cell, layer, PathOutline.Of(points, width / 2.0, start / 2.0, end / 2.0));
            return;
        }

        for (var segment = 0; segment < Math.Max(1, points.Count - 1); segment++)
        {
            var (from, to) = (points[segment], points[Math.Min(segment + 1, points.Count - 1)]);
            var ahead = from == to ? Side.Right : Sides.Facing(to - from);
            var tail = (2 * ahead.Across(from)) - (ahead.Sign() * (segment == 0 ? start : width));
            var head = (2 * ahead.Across(to)) + (ahead.Sign() * (segment + 2 >= points.Count ? end : width));
            if ((head - tail) * ahead.Sign() > 0)
            {
                cell.Builder.AddBox(layer, Exact(ahead.Rect(Stretch.CentredOn(2 * ahead.Along(from), 2 * width), Stretch.Between(tail, head)), 2));
            }
        }
    }

    /// <summary>The orientation that a transformation has, or null if it magnifies or turns by another angle.</summary>
    protected static Orientation? OrientationOf(Transform matrix)
    {
        for (var orientation = Orientation.Upright; orientation <= Orientation.MirrorTurn270; orientation++)
        {
            var turn = new GridTransform(orientation, default);
            var (x, y) = (turn.Turn(new GridPoint(1, 0)), turn.Turn(new GridPoint(0, 1)));
            if (Math.Abs(matrix.A - x.X) + Math.Abs(matrix.B - x.Y) + Math.Abs(matrix.C - y.X) + Math.Abs(matrix.D - y.Y) < 1e-9)
            {
                return orientation;
            }
        }

        return null;
    }

    protected static void Place(CellDraft parent, CellDraft child, GridTransform transform, Repetition? array = null)
    {
        child.IsUsed = true;
        parent.Children.Add((child, transform, array is { Columns: 1, Rows: 1 } ? null : array));
    }

    /// <param name="transform">Its shift is in the file's numbers.</param>
    protected void PlaceDistorted(CellDraft parent, CellDraft child, Transform transform)
    {
        NoteRounding();
        child.IsUsed = true;
        parent.Distorted.Add((child, transform with { E = transform.E * Scale.Value, F = transform.F * Scale.Value }));
        if (parent.Distorted.Count > LayoutLimits.FlattenedShapes)
        {
            throw Here.Error(LayoutLimits.Exceeded(LayoutLimits.FlattenedShapes, "copies that are magnified or placed at an angle").Message);
        }
    }

    /// <param name="top">The top cell, where the format says which it is.</param>
    protected LayoutFile Finish(CellDraft? top = null)
    {
        if (offGrid is { } place)
        {
            context.OffGrid?.Invoke(finerGrid);
            var call = FormattableString.Invariant($"cfstart(\"{Technology.Name}\", {Technology.LambdaNm}, {Technology.Grid * finerGrid})");
            throw place.Error(
                $"this falls between the units of the grid, which are {Values.Exact(Technology.UnitNm.Value)} nm. Begin with {call}, and it fits.");
        }

        List<Symbol> cells = [.. defined.Select(linker.Link)];
        var warning = rounded?.Error("slanted or round shapes, round path ends, and cells that are magnified or placed at an angle are approximated "
            + "by polygons and boxes, rounded to the unit. This is the first.").Message;
        return new LayoutFile(cells, top is null ? [.. defined.Where(cell => !cell.IsUsed).Select(linker.Link)] : [linker.Link(top)], warning);
    }

    private long ExactFraction(long value, long divisor)
    {
        var denominator = (Int128)Scale.Denominator * divisor;
        var (quotient, remainder) = Int128.DivRem(Math.BigMul(value, Scale.Numerator), denominator);
        if (remainder != 0 && (remainder * finerGrid % denominator) != 0)
        {
            offGrid ??= Here;
            var needed = denominator / BigInteger.GreatestCommonDivisor(remainder, denominator);
            finerGrid = Math.Min(Ratio.LeastCommonMultiple(finerGrid, long.CreateSaturating(needed)), int.MaxValue);
        }

        return InRange(quotient);
    }

    private long Nearest(long value)
    {
        var (quotient, remainder) = Int128.DivRem((2 * Math.BigMul(value, Scale.Numerator)) + Scale.Denominator, 2 * Scale.Denominator);
        return InRange(remainder < 0 ? quotient - 1 : quotient);
    }

    private long Nearest(double value) => InRange(Int128.CreateSaturating(Math.Floor((value * Scale.Value) + 0.5)));

    private long InRange(Int128 units) =>
        units >= -LayoutLimits.Coordinate && units <= LayoutLimits.Coordinate
            ? (long)units
            : throw Here.Error(LayoutLimits.CoordinateExceeded().Message);
}
