using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Latticework.Engine.Scenes;

/// <summary>Turns a batch of shapes into SVG path data, in pixels.</summary>
internal sealed class SvgPath(Transform toPixels)
{
    private const double ArrowLength = 7;

    private Point pen;
    private Point beforePen;

    public StringBuilder Shapes { get; } = new();

    /// <summary>Strokes that are never filled: arrowheads, and the crosses on contacts.</summary>
    public StringBuilder Marks { get; } = new();

    public static string Number(double value) => Math.Round(value, 2).ToString(CultureInfo.InvariantCulture);

    public void Add(Batch batch)
    {
        ReadOnlySpan<double> numbers = CollectionsMarshal.AsSpan(batch.Numbers);
        while (!numbers.IsEmpty)
        {
            numbers = numbers[AddShape(batch, numbers)..];
            if (batch.Style.Arrow && batch.Shape is not (Shape.Box or Shape.Circle))
            {
                var angle = Math.Atan2(beforePen.Y - pen.Y, beforePen.X - pen.X);
                Point Barb(double turn) => new(pen.X + (ArrowLength * Math.Cos(angle + turn)), pen.Y + (ArrowLength * Math.Sin(angle + turn)));
                Marks.Append(CultureInfo.InvariantCulture, $"M{Pair(Barb(0.45))}L{Pair(pen)}L{Pair(Barb(-0.45))}");
            }
        }
    }

    private static string Pair(Point point) => $"{Number(point.X)} {Number(point.Y)}";

    /// <returns>How many numbers the shape took.</returns>
    private int AddShape(Batch batch, ReadOnlySpan<double> n)
    {
        switch (batch.Shape)
        {
            case Shape.Box:
                AddBox(Rect.Between(toPixels.Apply(n[0], n[1]), toPixels.Apply(n[0] + n[2], n[1] + n[3])), batch.Style);
                return 4;
            case Shape.Circle:
                var (centre, radius) = (toPixels.Apply(n[0], n[1]), n[2] * toPixels.Scale);
                var arc = $"a{Number(radius)} {Number(radius)} 0 0 1 ";
                Shapes.Append(CultureInfo.InvariantCulture,
                    $"M{Pair(centre with { X = centre.X - radius })}{arc}{Number(2 * radius)} 0{arc}{Number(-2 * radius)} 0z");
                return 3;
            case Shape.Line:
                AddVerb(Verb.Move, n[..2]);
                AddVerb(Verb.Line, n[2..4]);
                return 4;
            case Shape.Curve:
                AddVerb(Verb.Move, n[..2]);
                AddVerb(Verb.Cubic, [(n[0] + n[2]) / 2, n[1], (n[0] + n[2]) / 2, n[3], n[2], n[3]]);
                return 4;
            default:
                var used = 0;
                for (var verb = (Verb)n[used++]; verb != Verb.End; verb = (Verb)n[used++])
                {
                    AddVerb(verb, n.Slice(used, 2 * Batch.Points(verb)));
                    used += 2 * Batch.Points(verb);
                }

                return used;
        }
    }

    private void AddVerb(Verb verb, ReadOnlySpan<double> coordinates)
    {
        Shapes.Append(" MLCz"[(int)verb]);
        for (var index = 0; index < coordinates.Length; index += 2)
        {
            (beforePen, pen) = (pen, toPixels.Apply(coordinates[index], coordinates[index + 1]));
            Shapes.Append(index > 0 ? " " : "").Append(Pair(pen));
        }
    }

    private void AddBox(Rect box, Style style)
    {
        var r = Math.Min(style.Radius * toPixels.Scale, Math.Min(box.Width, box.Height) / 2);
        var (width, height) = (box.Width - (2 * r), box.Height - (2 * r));
        string Corner(int x, int y) => r > 0 ? $"a{Number(r)} {Number(r)} 0 0 1 {Number(x * r)} {Number(y * r)}" : "";
        Shapes.Append(CultureInfo.InvariantCulture, $"M{Pair(new(box.X + r, box.Y))}h{Number(width)}{Corner(1, 1)}v{Number(height)}{Corner(-1, 1)}")
            .Append(CultureInfo.InvariantCulture, $"h{Number(-width)}{Corner(-1, -1)}v{Number(-height)}{Corner(1, -1)}z");
        if (style.Pattern == Pattern.Crossed)
        {
            Marks.Append(CultureInfo.InvariantCulture, $"M{Pair(new(box.X, box.Y))}L{Pair(new(box.Right, box.Bottom))}")
                .Append(CultureInfo.InvariantCulture, $"M{Pair(new(box.Right, box.Y))}L{Pair(new(box.X, box.Bottom))}");
        }
    }
}
