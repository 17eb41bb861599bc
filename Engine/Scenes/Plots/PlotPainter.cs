namespace Latticework.Engine.Scenes.Plots;

/// <summary>Draws a plot into a rectangle of a scene whose units are pixels: title, legend, axes and series.</summary>
public sealed class PlotPainter
{
    /// <summary>The kind of element that a plot's points are. Labs number their own kinds from 1.</summary>
    public const int PointKind = 255;

    private const int PointBits = 20;
    private const int SeriesBits = 12;

    private readonly Plot plot;
    private readonly Scene scene;
    private readonly int number;
    private readonly bool large;
    private readonly TextStyle small;
    private readonly AxisScale xs;
    private readonly AxisScale ys;
    private readonly Rect frame;
    private readonly double barPitch;

    /// <summary>How far every second category's name is set below the others, where they do not fit in one row.</summary>
    private readonly double stagger;

    private PlotPainter(Plot plot, Scene scene, Rect area, int number)
    {
        this.plot = plot;
        this.scene = scene;
        this.number = number;
        large = area.Width > 420 && area.Height > 220;
        small = new TextStyle(Role.Muted, large ? 12.5f : 11);
        var top = DrawHeading(area) + (!large ? 8 : plot.Marks.Count > 0 ? 20 : 13);
        var names = plot.X.Categories;
        stagger = names.Count > 1 && names.Max(small.Measure) + 8 > (area.Width - (large ? 70 : 30)) / names.Count ? small.Size + 2 : 0;
        var bottom = area.Bottom - (large ? 42 : 19) - stagger;
        barPitch = plot.Series.Where(series => series.Kind == SeriesKind.Bars)
            .SelectMany(series => series.X.Length == 1 ? [1] : series.X.Zip(series.X.Skip(1), (a, b) => Math.Abs(b - a)))
            .DefaultIfEmpty().Min();
        ys = new AxisScale(plot.Y, plot.Series.SelectMany(Reach), (int)((bottom - top) / (large ? 36 : 22)), rounded: true);
        var left = area.X + ys.Ticks.Select(tick => small.Measure(tick.Label)).DefaultIfEmpty().Max() + (large ? 30 : 6);
        frame = new Rect(left, top, Math.Max(1, area.Right - (large ? 18 : 10) - left), Math.Max(1, bottom - top));
        xs = new AxisScale(plot.X, plot.Series.SelectMany(series => series.X), (int)(frame.Width / (large ? 70 : 48)), rounded: false, barPitch / 2);
    }

    private bool FitsInTwoRows => plot.X.Categories.Max(small.Measure) <= 2 * frame.Width / plot.X.Categories.Count;

    /// <param name="number">Tells the plots of one scene apart, for <see cref="Describe"/>.</param>
    public static void Draw(Plot plot, Scene scene, Rect area, int number = 0)
    {
        var painter = new PlotPainter(plot, scene, area, number);
        painter.DrawAxes();
        foreach (var index in Enumerable.Range(0, plot.Series.Count).OrderBy(index => !plot.Series[index].Pinned))
        {
            painter.DrawSeries(index);
        }
    }

    /// <summary>Several plots in a grid that fills the scene's bounds.</summary>
    public static void DrawAll(IReadOnlyList<Plot> plots, Scene scene)
    {
        var area = scene.Bounds;
        var columns = plots.Count > 2 || area.Width > 1.8 * area.Height ? Math.Min(plots.Count, 2) : 1;
        var rows = (plots.Count + columns - 1) / Math.Max(columns, 1);
        for (var index = 0; index < plots.Count; index++)
        {
            var (row, column) = Math.DivRem(index, columns);
            var cell = new Rect(area.X + (column * area.Width / columns), area.Y + (row * area.Height / rows), area.Width / columns, area.Height / rows);
            Draw(plots[index], scene, cell.Inflate(-16, -8), index);
        }
    }

    /// <summary>The tooltip of a point among these plots, or null if the element is none of theirs.</summary>
    public static ElementInfo? Describe(IReadOnlyList<Plot> plots, long element)
    {
        var index = Element.Index(element);
        var point = (int)(index & ((1 << PointBits) - 1));
        if (Element.Kind(element) != PointKind || plots.ElementAtOrDefault((int)(index >> (PointBits + SeriesBits))) is not { } plot
            || plot.Series.ElementAtOrDefault((int)(index >> PointBits) & ((1 << SeriesBits) - 1)) is not { } series || point >= series.X.Length)
        {
            return null;
        }

        var x = plot.X.Categories.ElementAtOrDefault((int)series.X[point]) ?? Values.Rounded(series.X[point]);
        var error = series.Errors?[point] is { } half && double.IsFinite(half) ? $" ± {Values.Rounded(half, 2)}" : "";
        var title = (series.Label.Length > 0 ? series.Label : plot.Title) + (series.Pinned ? " (pinned)" : "");
        return new ElementInfo(title, [$"{Values.Rounded(series.Y[point])}{error} {plot.Y.Label}", $"{plot.X.Label} {x}"]);
    }

    private static IEnumerable<double> Reach(Series series) =>
        series.Y.Select((y, point) => y + (series.Errors?[point] is { } half && double.IsFinite(half) ? half : 0));

    private static Style Stroke(Series series, float width) =>
        Style.Line(series.Paint, width) with { Dashed = series.Kind == SeriesKind.Dashed, StrokeOpacity = series.Pinned ? 0.35f : 1 };

    private static Style Fill(Series series) => new(series.Paint) { FillOpacity = series.Pinned ? 0.35f : 1 };

    private static Style Dot(Series series) => series.Hollow ? Stroke(series, 1.6f) with { Fill = Role.Canvas } : Fill(series);

    /// <returns>The y below the title and the legend.</returns>
    private double DrawHeading(Rect area)
    {
        var layer = scene.Layer("headings");
        var bold = new TextStyle(Role.Text, large ? 15 : 13, Anchor.Start) { Bold = true };
        var plain = small with { Anchor = Anchor.Start };
        var y = area.Y + 9;
        layer.Text(area.X, y, plot.Title, bold);
        var entries = plot.Series.Where(series => series is { Label.Length: > 0, Unlisted: false, Pinned: false }).ToList();
        if (plot.Series.FirstOrDefault(series => series.Pinned) is { } pinned)
        {
            entries.Add(pinned with { Label = "pinned" });
        }

        if (!large)
        {
            var (units, after) = ($"{plot.Y.Label}, by {plot.X.Label}".TrimStart(',', ' '), bold.Measure(plot.Title) + 4);
            var beside = after + plain.Measure(units) <= area.Width + 16;
            layer.Text(area.X + (beside ? after : 0), y += beside ? 0 : 15, units, plain);
        }

        var (x, prefix) = (double.PositiveInfinity, plot.Differing + " ");
        if (entries.Count > 1 && plot.Differing is not null)
        {
            layer.Text(area.X, y += large ? 20 : 15, plot.Differing + ":", plain);
            x = area.X + plain.Measure(plot.Differing) + 10;
        }

        foreach (var series in entries.Count > 1 ? entries : [])
        {
            var label = series.Label.StartsWith(prefix, StringComparison.Ordinal) ? series.Label[prefix.Length..] : series.Label;
            var width = 22 + plain.Measure(label) + 6;
            (x, y) = x + width > area.Right + 16 ? (area.X, y + (large ? 20 : 15)) : (x, y);
            if (series.Kind is SeriesKind.Bars or SeriesKind.Points)
            {
                layer.Box(x + 4, y - 4, 8, 8, Fill(series) with { Radius = series.Kind == SeriesKind.Bars ? 1 : 4 });
            }
            else
            {
                layer.Line(x, y, x + 14, y, Stroke(series, 2));
            }

            if (series.Kind == SeriesKind.Joined)
            {
                scene.Layer("keys").Circle(x + 7, y, large ? 3.5 : 2.5, Dot(series));
            }

            layer.Text(x + 18, y, label, plain);
            x += width;
        }

        return y + 8;
    }

    private double X(double value) => frame.X + (xs.Share(value) * frame.Width);

    private double Y(double value) => frame.Bottom - (ys.Share(value) * frame.Height);

    private void DrawAxes()
    {
        var layer = scene.Layer("axes");
        foreach (var (value, label) in ys.Ticks)
        {
            var y = Math.Round(Y(value)) + 0.5;
            layer.Line(frame.X, y, frame.Right, y, Style.Line(Role.Rule));
            layer.Text(frame.X - 6, y, label, small with { Anchor = Anchor.End });
        }

        foreach (var (value, label) in xs.Ticks)
        {
            var drop = stagger > 0 ? value % 2 * stagger : 0;
            layer.Line(X(value), frame.Bottom, X(value), frame.Bottom + 4 + drop, Style.Line(Role.Outline));
            var x = Math.Min(X(value), frame.Right + 10 - (small.Measure(label) / 2));
            layer.Text(x, frame.Bottom + 12 + drop, label, small with { Thins = stagger == 0 || !FitsInTwoRows });
        }

        if (large)
        {
            layer.Text(frame.Centre.X, frame.Bottom + 32 + stagger, plot.X.Label, small);
            layer.Text(frame.X - ys.Ticks.Select(tick => small.Measure(tick.Label)).DefaultIfEmpty().Max() - 22, frame.Centre.Y, plot.Y.Label,
                small with { Upright = true });
        }

        foreach (var mark in plot.Marks.Reverse())
        {
            var (x, right) = (X(mark.X), X(mark.X) > frame.Centre.X);
            scene.Layer("marks").Line(x, frame.Y, x, frame.Bottom, Style.Line(Role.Merged) with { Dashed = true });
            var style = small with { Fill = Role.Merged, Anchor = right ? Anchor.End : Anchor.Start, Thins = true, Halo = true };
            scene.Layer("marks").Text(x + (right ? -3 : 3), large ? frame.Y - 8 : frame.Bottom - 7, mark.Label, style);
        }
    }

    private void DrawSeries(int index)
    {
        var series = plot.Series[index];
        var layer = scene.Layer("series");
        var line = new Outline();
        var (penDown, lastTarget) = (false, double.NegativeInfinity);
        for (var point = 0; point < series.X.Length; point++)
        {
            if (!xs.Holds(series.X[point]) || !ys.Holds(series.Y[point]))
            {
                penDown = false;
                continue;
            }

            var at = new Point(X(series.X[point]), Y(series.Y[point]));
            var element = Element.Of(PointKind, ((((long)number << SeriesBits) + index) << PointBits) + point);
            line = penDown ? line.LineTo(at.X, at.Y) : line.MoveTo(at.X, at.Y);
            penDown = true;
            if (series.Kind == SeriesKind.Bars)
            {
                at = DrawBar(series, point, element);
            }
            else if (series.Kind is SeriesKind.Points or SeriesKind.Joined)
            {
                scene.Layer("points").Circle(at.X, at.Y, large ? 4 : 2.5, Dot(series), element);
            }
            else if (Math.Abs(at.X - lastTarget) >= 8)
            {
                // Unpainted, and there to be hovered.
                scene.Layer("points").Circle(lastTarget = at.X, at.Y, 4, new Style(Role.None), element);
            }

            if (series.Errors?[point] is > 0 and var half)
            {
                var (top, bottom) = (Y(series.Y[point] + half), Y(series.Y[point] - half));
                var bar = new Outline().MoveTo(at.X - 4, top).LineTo(at.X + 4, top).MoveTo(at.X, top).LineTo(at.X, bottom);
                layer.Path(bar.MoveTo(at.X - 4, bottom).LineTo(at.X + 4, bottom),
                    Stroke(series.Kind == SeriesKind.Bars ? series with { Paint = Role.Text } : series, 1));
            }
        }

        if (series.Kind is SeriesKind.Line or SeriesKind.Dashed or SeriesKind.Joined)
        {
            layer.Path(line, Stroke(series, series.Kind == SeriesKind.Line ? 1.8f : 1.4f));
        }
    }

    /// <returns>The middle of its top.</returns>
    private Point DrawBar(Series series, int point, long element)
    {
        var group = plot.Series.Where(each => each.Kind == SeriesKind.Bars).ToList();
        var x = series.X[point];
        var width = Math.Clamp((X(x + (barPitch / 2)) - X(x - (barPitch / 2))) * 0.8 / group.Count, 1, 70);
        var left = X(x) + ((group.FindIndex(each => ReferenceEquals(each, series)) - (group.Count / 2.0)) * width);
        scene.Layer("series").Box(Rect.Between(new(left, Y(series.Y[point])), new(left + width, Y(0))), Fill(series), element);
        return new Point(left + (width / 2), Y(series.Y[point]));
    }
}
