namespace Latticework.Engine.Scenes;

/// <summary>
/// Something to draw on: a layer of a scene or, made on its own, a group to <see cref="Place"/> many times. Shapes of one kind and style
/// form a batch, batches are painted in the order of their first use, and text comes last. What must lie over something else in
/// every frame belongs in a later layer. An <c>element</c> other than 0 makes the shape something to hover, select and glide.
/// </summary>
public class Sketch
{
    private readonly Dictionary<(Shape, Style, TextStyle), Batch> byStyle = [];
    private readonly List<Batch> batches = [];
    private Batch? recent;

    public bool IsEmpty => batches.Count == 0 && Placements.Count == 0;

    internal IEnumerable<Batch> Batches => batches.OrderBy(batch => batch.Shape == Shape.Text);

    internal List<Placement> Placements { get; } = [];

    public void Box(Rect box, Style style, long element = 0)
    {
        if (Shows(box))
        {
            box = Trim(box);
            Add(Shape.Box, style, element, box.X, box.Y, box.Width, box.Height);
        }
    }

    public void Box(double x, double y, double width, double height, Style style, long element = 0) => Box(new Rect(x, y, width, height), style, element);

    public void Circle(double x, double y, double radius, Style style, long element = 0)
    {
        if (Shows(new Rect(x - radius, y - radius, 2 * radius, 2 * radius)))
        {
            Add(Shape.Circle, style, element, x, y, radius);
        }
    }

    public void Line(double x1, double y1, double x2, double y2, Style style, long element = 0) => Link(Shape.Line, new(x1, y1), new(x2, y2), style, element);

    /// <summary>An S that leaves and arrives horizontally.</summary>
    public void Curve(double x1, double y1, double x2, double y2, Style style, long element = 0) =>
        Link(Shape.Curve, new(x1, y1), new(x2, y2), style, element);

    /// <summary>The mark of a fault.</summary>
    public void Cross(Point at, double reach, long element = 0)
    {
        Line(at.X - reach, at.Y - reach, at.X + reach, at.Y + reach, Style.Line(Role.Hot, 2.5f), element);
        Line(at.X - reach, at.Y + reach, at.X + reach, at.Y - reach, Style.Line(Role.Hot, 2.5f), element);
    }

    public void Polyline(ReadOnlySpan<Point> points, Style style, long element = 0) => Path(Outline.Through(points), style, element);

    public void Polygon(ReadOnlySpan<Point> points, Style style, long element = 0) => Path(Outline.Through(points).Close(), style, element);

    public void Path(Outline outline, Style style, long element = 0)
    {
        if (outline.Numbers.Count > 1 && Shows(outline.Bounds))
        {
            var numbers = Add(Shape.Path, style, element).Numbers;
            numbers.AddRange(outline.Numbers);
            numbers.Add((double)Verb.End);
        }
    }

    public void Text(double x, double y, string text, TextStyle style, long element = 0)
    {
        if (text.Length > 0 && Shows(new Point(x, y), text, style))
        {
            var batch = Find(Shape.Text, default, style);
            batch.Numbers.AddRange(x, y);
            batch.Elements.Add(element);
            batch.Texts.Add(text);
        }
    }

    /// <summary>
    /// Copies of a group, which travels once however often it is placed. The browser still paints every copy, so place only those in
    /// view, and use a raster where they are under a few pixels. Groups are painted before the sketch's own shapes.
    /// </summary>
    public void Place(Sketch group, Transform transform, int columns = 1, int rows = 1, Point columnStep = default, Point rowStep = default, long element = 0)
    {
        if (!group.IsEmpty && columns > 0 && rows > 0)
        {
            Placements.Add(new Placement(group, transform, columns, rows, columnStep, rowStep, element));
        }
    }

    private protected virtual bool Shows(Rect bounds) => true;

    private protected virtual bool Shows(Point at, string text, TextStyle style) => true;

    private protected virtual Rect Trim(Rect box) => box;

    private void Link(Shape shape, Point from, Point to, Style style, long element)
    {
        if (Shows(Rect.Between(from, to)))
        {
            Add(shape, style, element, from.X, from.Y, to.X, to.Y);
        }
    }

    private Batch Add(Shape shape, Style style, long element, params ReadOnlySpan<double> numbers)
    {
        recent = recent is not null && recent.Shape == shape && recent.Style == style ? recent : Find(shape, style, default);
        recent.Numbers.AddRange(numbers);
        recent.Elements.Add(element);
        return recent;
    }

    private Batch Find(Shape shape, Style style, TextStyle textStyle)
    {
        if (!byStyle.TryGetValue((shape, style, textStyle), out var batch))
        {
            batches.Add(byStyle[(shape, style, textStyle)] = batch = new Batch(shape, style, textStyle));
        }

        return batch;
    }
}
