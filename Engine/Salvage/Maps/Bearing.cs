namespace Latticework.Engine.Salvage.Maps;

/// <summary>How a file says that its wafer lay on the prober. It changes the picture, and no result.</summary>
/// <param name="Notch">In degrees clockwise from the top.</param>
/// <param name="Leftwards">Whether the prober's x grows to the left.</param>
/// <param name="Upwards">Whether its y grows upwards.</param>
/// <param name="Origin">
/// For a map that is written row by row as the wafer looks, the site that the prober counts from. Without one, the dies' coordinates are
/// the prober's own, and the picture is mirrored to suit its axes.
/// </param>
internal readonly record struct Bearing(int? Notch, bool Leftwards = false, bool Upwards = false, (int X, int Y)? Origin = null)
{
    public bool MirrorsX => Leftwards && Origin is null;

    public bool MirrorsY => Upwards && Origin is null;

    /// <summary>From SEMI's <c>OriginLocation</c>, which G85 gives by number and E142 by name, and E142's <c>AxisDirection</c>.</summary>
    public static Bearing OfRows(int? notch, string? origin, string? axes, int columns, int rows)
    {
        (int X, int Y)? halves = origin?.Trim().ToLowerInvariant() switch
        {
            "0" or "center" or "centre" => (1, 1),
            "1" or "upperright" => (2, 0),
            "2" or "upperleft" => (0, 0),
            "3" or "lowerleft" => (0, 2),
            "4" or "lowerright" => (2, 2),
            _ => null,
        };
        (bool Left, bool Up)? ways = axes?.Trim().ToLowerInvariant() switch
        {
            "upright" => (false, true),
            "upleft" => (true, true),
            "downright" => (false, false),
            "downleft" => (true, false),
            _ => null,
        };

        // Either implies the other: the axes lead from their corner into the wafer.
        if ((halves ?? (ways is var (left, up) ? (left ? 2 : 0, up ? 2 : 0) : null)) is not var (x, y))
        {
            return new Bearing(notch);
        }

        return new Bearing(notch, ways?.Left ?? x == 2, ways?.Up ?? y > 0, ((columns - 1) * x / 2, (rows - 1) * y / 2));
    }

    /// <summary>A site as counted from the origin along the prober's axes, where there is an origin.</summary>
    public (int X, int Y)? FromOrigin(int x, int y) =>
        Origin is { } origin ? (Leftwards ? origin.X - x : x - origin.X, Upwards ? origin.Y - y : y - origin.Y) : null;
}
