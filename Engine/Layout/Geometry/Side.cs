namespace Latticework.Engine.Layout;

/// <summary>A side of a frame, in the order in which results list them.</summary>
internal enum Side
{
    Top,
    Bottom,
    Left,
    Right,
}

internal static class Sides
{
    public static readonly IReadOnlyList<Side> All = Enum.GetValues<Side>();

    /// <summary>As scripts and results spell them.</summary>
    public static readonly string[] Names = ["top", "bot", "left", "right"];

    public static string Name(this Side side) => Names[(int)side];

    /// <summary>Whether the side itself runs along x, as the top and the bottom do.</summary>
    public static bool IsHorizontal(this Side side) => side <= Side.Bottom;

    /// <summary>1 if the side faces toward rising coordinates, else −1.</summary>
    public static int Sign(this Side side) => side is Side.Top or Side.Right ? 1 : -1;

    public static Side Opposite(this Side side) => (Side)((int)side ^ 1);

    public static GridPoint Outward(this Side side) => side.Point(0, side.Sign());

    public static Side Facing(GridPoint direction) =>
        direction.X == 0 ? (direction.Y > 0 ? Side.Top : Side.Bottom) : (direction.X > 0 ? Side.Right : Side.Left);

    public static long Along(this Side side, GridPoint point) => side.IsHorizontal() ? point.X : point.Y;

    public static long Across(this Side side, GridPoint point) => side.IsHorizontal() ? point.Y : point.X;

    public static Stretch Along(this Side side, in GridRect rect) => side.IsHorizontal() ? rect.X : rect.Y;

    public static Stretch Across(this Side side, in GridRect rect) => side.IsHorizontal() ? rect.Y : rect.X;

    /// <summary>The coordinate at which this side of a rectangle lies.</summary>
    public static long Of(this Side side, in GridRect rect) => side switch
    {
        Side.Top => rect.Top,
        Side.Bottom => rect.Bottom,
        Side.Left => rect.Left,
        _ => rect.Right,
    };

    public static GridPoint Point(this Side side, long along, long across) => side.IsHorizontal() ? new(along, across) : new(across, along);

    public static GridRect Rect(this Side side, Stretch along, Stretch across) => side.IsHorizontal() ? new(along, across) : new(across, along);
}
