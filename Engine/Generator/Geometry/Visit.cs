using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>One copy of a part where it finally lies, as a walk down a view meets it.</summary>
/// <param name="firstLeaf">The number, in placement order, of the first leaf in it.</param>
internal sealed class Visit(Part part, GridTransform transform, long firstLeaf, Visit? parent)
{
    public Part Part => part;

    public GridTransform Transform => transform;

    public long FirstLeaf => firstLeaf;

    public Visit? Parent => parent;

    /// <summary>How many objects lie round it.</summary>
    public int Level { get; } = parent is null ? 0 : parent.Level + (parent.Part.IsGroup ? 0 : 1);

    public GridRect Frame { get; private init; } = transform.Apply(part.Frame);

    /// <summary>More than 1 where it stands for a whole row of copies too fine to tell apart, which <see cref="Frame"/> then covers.</summary>
    public long Copies { get; private init; } = 1;

    /// <summary>The objects round it and itself, from the inside out.</summary>
    public IEnumerable<Visit> Outward
    {
        get
        {
            for (var visit = this; visit is not null; visit = visit.Parent)
            {
                if (!visit.Part.IsGroup)
                {
                    yield return visit;
                }
            }
        }
    }

    /// <summary>The copies that meet a window, in placement order, each before those within it.</summary>
    /// <param name="enters">Is asked, after a visit has been yielded, whether to go into it.</param>
    /// <param name="finest">Rows of copies whose step is less than this come as one visit.</param>
    public static IEnumerable<Visit> Walk(Part whole, GridRect window, Func<Visit, bool>? enters = null, double finest = 0)
    {
        var levels = new Stack<IEnumerator<Visit>>();
        levels.Push(Enumerable.Repeat(new Visit(whole, default, 0, null), whole.Frame.Meets(window) ? 1 : 0).GetEnumerator());
        while (levels.TryPeek(out var level))
        {
            if (!level.MoveNext())
            {
                levels.Pop().Dispose();
                continue;
            }

            var visit = level.Current;
            yield return visit;
            if (!visit.Part.IsLeaf && visit.Copies == 1 && enters?.Invoke(visit) != false)
            {
                levels.Push(visit.Inside(window, finest).GetEnumerator());
            }
        }
    }

    private IEnumerable<Visit> Inside(GridRect window, double finest)
    {
        var leaf = firstLeaf;
        foreach (var piece in part.Pieces)
        {
            var (placed, step) = (transform.After(piece.Transform), transform.Turn(piece.Step));
            var first = placed.Apply(piece.Part.Frame);
            var (low, high) = Repetition.Meeting(first, step, piece.Count, window);
            if (low < high && Math.Max(Math.Abs(step.X), Math.Abs(step.Y)) < finest)
            {
                yield return new Visit(piece.Part, placed, leaf, this)
                {
                    Frame = first.Union(first.Shifted(step * (piece.Count - 1))),
                    Copies = piece.Count,
                };
                low = high + 1;
            }

            for (var copy = low; copy <= high; copy++)
            {
                yield return new Visit(piece.Part, placed.Shifted(step * copy), leaf + (copy * piece.Part.Leaves), this);
            }

            leaf += piece.Count * piece.Part.Leaves;
        }
    }
}
