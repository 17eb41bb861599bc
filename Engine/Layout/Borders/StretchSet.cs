namespace Latticework.Engine.Layout;

/// <summary>
/// Stretches of one axis, in order, of which no two touch. It is a persistent AVL tree whose links carry a shift and a mirror,
/// so moving a set is free, and joining two or repeating one takes logarithmic time and room: an array with a billion crossings
/// along its top costs a few hundred nodes. The default is the empty set.
/// </summary>
internal readonly struct StretchSet
{
    /// <summary>Up to this many stretches are put into a large set one at a time.</summary>
    private const int Few = 64;

    private readonly Node? node;
    private readonly long shift;
    private readonly bool mirrored;

    public StretchSet(Stretch only) => node = new Node(default, default, only, 1, 1);

    private StretchSet(Node? node, long shift, bool mirrored) => (this.node, this.shift, this.mirrored) = (node, shift, mirrored);

    public long Count => node?.Count ?? 0;

    /// <summary>From the start of the first stretch to the end of the last.</summary>
    public Stretch Span => mirrored ? new(shift - node!.Span.High, shift - node.Span.Low) : new(shift + node!.Span.Low, shift + node.Span.High);

    private int Height => node?.Height ?? 0;

    private StretchSet Lower => (mirrored ? node!.Upper : node!.Lower).Mapped(mirrored, shift);

    private StretchSet Upper => (mirrored ? node!.Lower : node!.Upper).Mapped(mirrored, shift);

    /// <summary>Counts from 0.</summary>
    public Stretch this[long index]
    {
        get
        {
            var set = this;
            while (set.Count > 1)
            {
                var lower = set.Lower;
                (set, index) = index < lower.Count ? (lower, index) : (set.Upper, index - lower.Count);
            }

            return set.Span;
        }
    }

    /// <summary>From stretches in any order, which it sorts; those that touch or overlap merge.</summary>
    public static StretchSet Of(List<Stretch> stretches)
    {
        stretches.Sort(static (a, b) => a.Low.CompareTo(b.Low));
        var count = 0;
        for (var index = 0; index < stretches.Count; index++)
        {
            if (count > 0 && stretches[index].Low <= stretches[count - 1].High)
            {
                stretches[count - 1] = stretches[count - 1].Union(stretches[index]);
            }
            else
            {
                stretches[count++] = stretches[index];
            }
        }

        return Build(0, count);

        StretchSet Build(int from, int to) => (to - from) switch
        {
            0 => default,
            1 => new StretchSet(stretches[from]),
            _ => Pair(Build(from, (from + to) / 2), Build((from + to) / 2, to)),
        };
    }

    /// <summary>Each coordinate c becomes by + c, or by − c if mirrored.</summary>
    public StretchSet Mapped(bool mirror, long by) => new(node, mirror ? by - shift : by + shift, mirrored ^ mirror);

    public void CopyTo(List<Stretch> list)
    {
        if (list.Count + Count > LayoutLimits.ListedCrossings)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.ListedCrossings, "crossings that are handled one by one");
        }

        if (Count == 1)
        {
            list.Add(Span);
        }
        else if (Count > 1)
        {
            Lower.CopyTo(list);
            Upper.CopyTo(list);
        }
    }

    public List<Stretch> ToList()
    {
        var list = new List<Stretch>();
        CopyTo(list);
        return list;
    }

    /// <summary>How many stretches end below a coordinate, which is also the index of the first that does not.</summary>
    public long CountBelow(long coordinate)
    {
        var (set, count) = (this, 0L);
        while (set.Count > 1)
        {
            var lower = set.Lower;
            (set, count) = lower.Span.High < coordinate ? (set.Upper, count + lower.Count) : (lower, count);
        }

        return count + (set.Count == 1 && set.Span.High < coordinate ? 1 : 0);
    }

    /// <summary>The indexes, first to last, of the stretches that touch one; Low is above High if none does.</summary>
    public Stretch Touching(Stretch stretch) => new(CountBelow(stretch.Low), Count - 1 - Mapped(true, 0).CountBelow(-stretch.High));

    public bool Touches(Stretch stretch) => Touching(stretch).Width >= 0;

    public StretchSet Union(StretchSet other)
    {
        if (Count == 0 || other.Count == 0 || (node == other.node && shift == other.shift && mirrored == other.mirrored))
        {
            return Count == 0 ? other : this;
        }

        if (Span.High < other.Span.Low || other.Span.High < Span.Low)
        {
            return Span.Low < other.Span.Low ? Join(this, other) : Join(other, this);
        }

        var (below, mine, above) = Around(other.Span);
        var (otherBelow, theirs, otherAbove) = other.Around(Span);
        return Join(Join(Join(below, otherBelow), mine.Count < theirs.Count ? Mingle(mine, theirs) : Mingle(theirs, mine)), Join(above, otherAbove));
    }

    /// <summary>The union of copies a step apart, by doubling.</summary>
    public StretchSet Repeated(long copies, long step)
    {
        if (copies == 1 || step == 0)
        {
            return this;
        }

        var half = Repeated(copies / 2, step);
        var even = half.Union(half.Mapped(false, copies / 2 * step));
        return copies % 2 == 0 ? even : even.Union(Mapped(false, (copies - 1) * step));
    }

    private static StretchSet Mingle(StretchSet few, StretchSet many)
    {
        var list = few.ToList();
        if (few.Count > Few)
        {
            many.CopyTo(list);
            return Of(list);
        }

        foreach (var stretch in list)
        {
            var (below, touched, above) = many.Around(stretch);
            many = Join(Join(below, new StretchSet(touched.Count == 0 ? stretch : stretch.Union(touched.Span))), above);
        }

        return many;
    }

    private static StretchSet Pair(StretchSet lower, StretchSet upper) => new(
        new Node(lower, upper, new Stretch(lower.Span.Low, upper.Span.High), lower.Count + upper.Count, Math.Max(lower.Height, upper.Height) + 1),
            0, false);

    /// <summary>Two sets of which the first lies wholly below the second.</summary>
    private static StretchSet Join(StretchSet lower, StretchSet upper)
    {
        if (lower.Count == 0 || upper.Count == 0)
        {
            return lower.Count == 0 ? upper : lower;
        }

        return (lower.Height - upper.Height) switch
        {
            > 1 => Balance(lower.Lower, Join(lower.Upper, upper)),
            < -1 => Balance(Join(lower, upper.Lower), upper.Upper),
            _ => Pair(lower, upper),
        };
    }

    private static StretchSet Balance(StretchSet lower, StretchSet upper) => (lower.Height - upper.Height) switch
    {
        > 1 when lower.Lower.Height >= lower.Upper.Height => Pair(lower.Lower, Pair(lower.Upper, upper)),
        > 1 => Pair(Pair(lower.Lower, lower.Upper.Lower), Pair(lower.Upper.Upper, upper)),
        < -1 when upper.Upper.Height >= upper.Lower.Height => Pair(Pair(lower, upper.Lower), upper.Upper),
        < -1 => Pair(Pair(lower, upper.Lower.Lower), Pair(upper.Lower.Upper, upper.Upper)),
        _ => Pair(lower, upper),
    };

    private (StretchSet Below, StretchSet Touched, StretchSet Above) Around(Stretch stretch)
    {
        var touched = Touching(stretch);
        var (below, rest) = Split(touched.Low);
        var (middle, above) = rest.Split(touched.Width + 1);
        return (below, middle, above);
    }

    private (StretchSet First, StretchSet Others) Split(long count)
    {
        if (count == 0 || count == Count)
        {
            return count == 0 ? (default, this) : (this, default);
        }

        var lower = Lower;
        var (first, others) = count <= lower.Count ? lower.Split(count) : Upper.Split(count - lower.Count);
        return count <= lower.Count ? (first, Join(others, Upper)) : (Join(lower, first), others);
    }

    private sealed class Node(StretchSet lower, StretchSet upper, Stretch span, long count, int height)
    {
        public StretchSet Lower { get; } = lower;

        public StretchSet Upper { get; } = upper;

        public Stretch Span { get; } = span;

        public long Count { get; } = count;

        public int Height { get; } = height;
    }
}
