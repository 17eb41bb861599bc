namespace Latticework.Engine.Layout;

/// <summary>The eight ways to lay a cell down: a mirror across the x axis or none, and then an anticlockwise turn, as in GDSII.</summary>
internal enum Orientation : byte
{
    Upright,
    Turn90,
    Turn180,
    Turn270,
    Mirror,
    MirrorTurn90,
    MirrorTurn180,
    MirrorTurn270,
}

/// <summary>An orientation, and then a shift. The default changes nothing.</summary>
internal readonly record struct GridTransform(Orientation Orientation, GridPoint Shift)
{
    /// <summary>y → −y.</summary>
    public static readonly GridTransform MirrorX = new(Orientation.Mirror, default);

    /// <summary>x → −x.</summary>
    public static readonly GridTransform MirrorY = new(Orientation.MirrorTurn180, default);

    public bool Mirrors => Orientation >= Orientation.Mirror;

    public int QuarterTurns => (int)Orientation & 3;

    public GridTransform Inverse
    {
        get
        {
            var back = new GridTransform(Mirrors ? Orientation : (Orientation)(-QuarterTurns & 3), default);
            return back with { Shift = back.Turn(Shift * -1) };
        }
    }

    public static GridTransform Move(GridPoint by) => new(Orientation.Upright, by);

    public static GridTransform Rotation(long quarterTurns) => new((Orientation)(quarterTurns & 3), default);

    /// <summary>A direction or a step, to which the shift does not apply.</summary>
    public GridPoint Turn(GridPoint p) => Orientation switch
    {
        Orientation.Upright => p,
        Orientation.Turn90 => new(-p.Y, p.X),
        Orientation.Turn180 => new(-p.X, -p.Y),
        Orientation.Turn270 => new(p.Y, -p.X),
        Orientation.Mirror => new(p.X, -p.Y),
        Orientation.MirrorTurn90 => new(p.Y, p.X),
        Orientation.MirrorTurn180 => new(-p.X, p.Y),
        _ => new(-p.Y, -p.X),
    };

    public GridPoint Apply(GridPoint point) => Turn(point) + Shift;

    public GridRect Apply(in GridRect rect) => Orientation == Orientation.Upright || rect.IsNone
        ? rect.Shifted(Shift)
        : GridRect.Between(Apply(new GridPoint(rect.Left, rect.Bottom)), Apply(new GridPoint(rect.Right, rect.Top)));

    public Side Apply(Side side) => Sides.Facing(Turn(side.Outward()));

    /// <summary>The transformation that does <paramref name="inner"/> first, and then this.</summary>
    public GridTransform After(in GridTransform inner)
    {
        var turns = (QuarterTurns + (Mirrors ? -inner.QuarterTurns : inner.QuarterTurns)) & 3;
        return new((Orientation)(turns | (((int)Orientation ^ (int)inner.Orientation) & 4)), Apply(inner.Shift));
    }

    public GridTransform Shifted(GridPoint by) => new(Orientation, Shift + by);
}
