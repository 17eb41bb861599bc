using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

internal static class PathOutline
{
    /// <summary>
    /// The outline of a path of two or more distinct points. Joints are mitred, but squared off where they turn by more than a right angle.
    /// </summary>
    public static List<Point> Of(List<GridPoint> points, double halfWidth, double startExtension, double endExtension) =>
        [.. LeftSide(points, halfWidth, startExtension, endExtension),
            .. LeftSide([.. Enumerable.Reverse(points)], halfWidth, endExtension, startExtension)];

    private static IEnumerable<Point> LeftSide(List<GridPoint> points, double halfWidth, double start, double end)
    {
        var before = Direction(points[0], points[1]);
        yield return Offset(points[0], before, -start, halfWidth);
        for (var joint = 1; joint + 1 < points.Count; joint++)
        {
            var after = Direction(points[joint], points[joint + 1]);
            var (cosine, sine) = ((before.X * after.X) + (before.Y * after.Y), (before.X * after.Y) - (before.Y * after.X));
            if (cosine > -1e-9)
            {
                yield return Offset(points[joint], before, -halfWidth * sine / (1 + cosine), halfWidth);
            }
            else
            {
                var reach = sine > 0 ? 0 : halfWidth;
                yield return Offset(points[joint], before, reach, halfWidth);
                yield return Offset(points[joint], after, -reach, halfWidth);
            }

            before = after;
        }

        yield return Offset(points[^1], before, end, halfWidth);
    }

    private static Point Direction(GridPoint from, GridPoint to)
    {
        var length = double.Hypot(to.X - from.X, to.Y - from.Y);
        return new((to.X - from.X) / length, (to.Y - from.Y) / length);
    }

    private static Point Offset(GridPoint point, Point direction, double ahead, double left) =>
        new(point.X + (direction.X * ahead) - (direction.Y * left), point.Y + (direction.Y * ahead) + (direction.X * left));
}
