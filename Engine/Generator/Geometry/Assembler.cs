using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>Joins pieces from left to right (Liem, 2.1.4.1), with registration marks deciding the alignment (4.2).</summary>
/// <param name="unregistered">Is told of an overlapping join that lacks a mark, and of the part that was being added.</param>
internal sealed class Assembler(Action<Join, Part> unregistered)
{
    private readonly List<Piece> pieces = [];
    private GridPoint?[] marks = Part.NoMarks;
    private GridRect frame = GridRect.None;
    private long leaves;

    /// <param name="operand">One copy, not shifted. Null is the empty object.</param>
    public void Add(Piece? operand, Join join)
    {
        if (operand is not { } piece)
        {
            return;
        }

        var shift = pieces.Count == 0 ? default : ShiftFor(piece, join);
        Cover(piece with { Transform = piece.Transform.Shifted(shift) }, 1, join);
        if (pieces.Count > 0 && pieces[^1] is var last && last.Part == piece.Part && last.Transform.Orientation == piece.Transform.Orientation
            && shift - last.Transform.Shift is var offset && (last.Count == 1 || offset == last.Step * last.Count))
        {
            pieces[^1] = last with { Count = last.Count + 1, Step = last.Count == 1 ? offset : last.Step };
        }
        else
        {
            pieces.Add(piece with { Transform = piece.Transform.Shifted(shift) });
        }
    }

    /// <summary>Starts with so many copies of one piece. Each lies to the one before as the second does to the first.</summary>
    public void Repeat(Piece? operand, long count, Join join)
    {
        Add(operand, join);
        if (operand is not { } piece || count == 1)
        {
            return;
        }

        var step = ShiftFor(piece, join);
        if (Int128.Max(Int128.Abs(step.X), Int128.Abs(step.Y)) * (count - 1) > 2 * LayoutLimits.Coordinate)
        {
            throw new DesignException(LayoutLimits.CoordinateExceeded().Message, join.Span);
        }

        Cover(piece with { Transform = piece.Transform.Shifted(step * (count - 1)) }, count - 1, join);
        pieces[0] = piece with { Count = count, Step = step };
    }

    /// <param name="keep">Is given a part that had to be made.</param>
    public Piece? Finish(Func<Part, Part> keep) => pieces switch
    {
        [] => null,
        [{ Count: 1 } only] => only,
        _ => new Piece(keep(new Part(frame, marks, [.. pieces], leaves))),
    };

    private GridPoint ShiftFor(Piece piece, Join join)
    {
        var (side, added) = (join.Side, piece.Frame);
        var between = marks[(int)side] - piece.Part.MarksUnder(piece.Transform)[(int)side.Opposite()];
        if (join.Overlaps && between is { } coincide)
        {
            return coincide;
        }

        if (join.Overlaps)
        {
            unregistered(join, piece.Part);
        }

        var along = between is { } level ? side.Along(level) : side.Along(frame).Low - side.Along(added).Low;
        return side.Point(along, side.Of(frame) - side.Opposite().Of(added));
    }

    private void Cover(Piece placed, long copies, Join join)
    {
        var added = placed.Part.MarksUnder(placed.Transform);
        if (pieces.Count == 0)
        {
            marks = added;
        }
        else if (marks != Part.NoMarks || added != Part.NoMarks)
        {
            var before = marks;
            marks = new GridPoint?[4];
            for (var side = 0; side < 4; side++)
            {
                marks[side] = (Side)side == join.Side ? added[side] : (Side)side == join.Side.Opposite() ? before[side] : before[side] ?? added[side];
            }
        }

        frame = frame.Union(placed.Frame);
        leaves = LayoutLimits.Add(leaves, LayoutLimits.Multiply(placed.Part.Leaves, copies));
        if (leaves == long.MaxValue)
        {
            throw new DesignException("There are more leaves than the limit of what 64 bits can count.", join.Span);
        }

        if (Math.Max(Math.Max(-frame.Left, frame.Right), Math.Max(-frame.Bottom, frame.Top)) > LayoutLimits.Coordinate)
        {
            throw new DesignException(LayoutLimits.CoordinateExceeded().Message, join.Span);
        }
    }
}
