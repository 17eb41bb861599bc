namespace Latticework.Engine.Scenes;

/// <summary>A path of lines and curves, for <see cref="Sketch.Path"/>.</summary>
public sealed class Outline
{
    private Point last;
    private Rect? bounds;

    internal List<double> Numbers { get; } = [];

    internal Rect Bounds => bounds ?? default;

    public Outline MoveTo(double x, double y) => Add(Verb.Move, new Point(x, y));

    public Outline LineTo(double x, double y) => Add(Verb.Line, new Point(x, y));

    public Outline CubicTo(Point first, Point second, Point end) => Add(Verb.Cubic, first, second, end);

    public Outline QuadraticTo(Point control, Point end) => CubicTo(
        new((last.X + (2 * control.X)) / 3, (last.Y + (2 * control.Y)) / 3), new((end.X + (2 * control.X)) / 3, (end.Y + (2 * control.Y)) / 3), end);

    public Outline Close() => Add(Verb.Close);

    internal static Outline Through(ReadOnlySpan<Point> points)
    {
        var outline = new Outline();
        for (var index = 0; index < points.Length; index++)
        {
            outline.Add(index == 0 ? Verb.Move : Verb.Line, points[index]);
        }

        return outline;
    }

    private Outline Add(Verb verb, params ReadOnlySpan<Point> points)
    {
        Numbers.Add((double)verb);
        foreach (var point in points)
        {
            Numbers.AddRange(point.X, point.Y);
            last = point;
            bounds = bounds?.Union(Rect.Between(point, point)) ?? Rect.Between(point, point);
        }

        return this;
    }
}
