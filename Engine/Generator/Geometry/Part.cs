using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>A part within another: one copy, or a row of copies a step apart.</summary>
internal readonly record struct Piece(Part Part, GridTransform Transform = default, long Count = 1, GridPoint Step = default)
{
    /// <summary>That of the first copy.</summary>
    public GridRect Frame => Transform.Apply(Part.Frame);
}

/// <summary>A leaf, an object, or an unnamed group within an object's rule. Equal objects are one part, however often they are placed.</summary>
/// <param name="marks">The registration marks, by <see cref="Side"/>.</param>
internal sealed class Part(GridRect frame, GridPoint?[] marks, Piece[] pieces, long leaves)
{
    public static readonly GridPoint?[] NoMarks = new GridPoint?[4];

    public GridRect Frame { get; } = frame;

    public GridPoint?[] Marks { get; } = marks;

    /// <summary>In placement order.</summary>
    public Piece[] Pieces { get; } = pieces;

    /// <summary>As if flattened: 1 for a leaf, and 0 for the empty object.</summary>
    public long Leaves { get; } = leaves;

    /// <summary>Default for a group.</summary>
    public Indexed Name { get; set; }

    /// <summary>Null unless it is an object.</summary>
    public Rule? Rule { get; set; }

    public int Depth { get; set; }

    /// <summary>Its place in <see cref="DrawnView.Parts"/>.</summary>
    public int Serial { get; set; }

    /// <summary>A leaf's <see cref="CellCircuit"/> or, in a layout, its <see cref="Symbol"/>.</summary>
    public object? Content { get; init; }

    public bool IsLeaf => Content is not null;

    public bool IsGroup => Name.Name is null;

    /// <summary>The marks of a copy: they move with it, and change sides as it turns.</summary>
    public GridPoint?[] MarksUnder(GridTransform transform)
    {
        if (Marks == NoMarks || transform == default)
        {
            return Marks;
        }

        var turned = new GridPoint?[4];
        for (var side = 0; side < 4; side++)
        {
            turned[(int)transform.Apply((Side)side)] = Marks[side] is { } mark ? transform.Apply(mark) : null;
        }

        return turned;
    }
}
