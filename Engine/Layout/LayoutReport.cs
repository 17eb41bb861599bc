using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>What a result says of a finished symbol. All but areas and nets come from the hierarchy, without flattening.</summary>
internal sealed class LayoutReport
{
    public static readonly IReadOnlyList<MetricInfo> Metrics =
    [
        new("technology", "Technology"),
        new("unitNm", "Unit", "nm"),
        new("xMin", "Left", "units"),
        new("yMin", "Bottom", "units"),
        new("xMax", "Right", "units"),
        new("yMax", "Top", "units"),
        new("width", "Width", "units") { Headline = true },
        new("height", "Height", "units") { Headline = true },
        new("boxes", "Boxes") { Headline = true },
        new("polygons", "Polygons"),
        new("labels", "Labels"),
        new("crossings", "Crossings"),
        new("measured", "Areas and nets measured"),
        new("nets", "Nets") { Headline = true },
    ];

    private const int ListedCrossings = 256;

    private readonly Technology technology;
    private Measurement? measurement;
    private IReadOnlyList<(MaskLayer Layer, long Shapes)>? layers;

    public LayoutReport(Symbol symbol, Technology technology)
    {
        (Symbol, this.technology, Hierarchy) = (symbol, technology, new Hierarchy(symbol));
        Boxes = Checked(Hierarchy.Total(each => each.Artwork.Boxes.Length));
        Polygons = Checked(Hierarchy.Total(each => each.Artwork.Polygons.Length));
    }

    public Symbol Symbol { get; }

    public Hierarchy Hierarchy { get; }

    public long Boxes { get; }

    public long Polygons { get; }

    public IReadOnlyList<(MaskLayer Layer, long Shapes)> Layers => layers ??= Hierarchy.Layers();

    /// <summary>Null for a symbol with too many shapes.</summary>
    public Measurement? Measurement => Symbol.Shapes <= LayoutLimits.MeasuredShapes ? measurement ??= new Measurement(Symbol) : null;

    /// <summary>Sets the metrics, and the tables <c>layers</c>, <c>crossings</c> and <c>cells</c>.</summary>
    public void WriteTo(RunResult result)
    {
        var (frame, unit) = (Symbol.Frame.OrOrigin, technology.UnitNm);
        var edges = Sides.All.Select(side => Edge.Of(Symbol, side)).ToList();
        object?[] values =
        [
            technology.Name, unit.Denominator == 1 ? (object)unit.Numerator : unit.Value, frame.Left,
            frame.Bottom, frame.Right, frame.Top, frame.Width, frame.Height,
            Boxes, Polygons, Checked(Hierarchy.Total(each => each.Artwork.Labels.Length)),
            edges.Sum(edge => edge.Layers.Sum(layer => layer.Crossings.Count)), Measurement is not null, Measurement?.NetCount,
        ];
        foreach (var (metric, value) in Metrics.Zip(values))
        {
            result.Set(metric.Name, value);
        }

        WriteLayers(result, edges);
        WriteCrossings(result, edges);
        var cells = result.AddTable("cells", "name", "instances");
        foreach (var cell in Hierarchy.Cells)
        {
            cells.Add(cell.Name, Checked(Hierarchy.Instances(cell)));
        }
    }

    private long Checked(long count) =>
        count < long.MaxValue
            ? count
            : throw new DesignException("The layout holds more copies than the limit of what 64 bits can count.", Symbol.Origin?.Span);

    private void WriteLayers(RunResult result, List<Edge> edges)
    {
        var table = result.AddTable(
            "layers", ["layer", "shapes", .. Sides.Names, .. Measurement is null ? Array.Empty<string>() : ["area", "pieces"]]);
        foreach (var (layer, shapes) in Layers)
        {
            object[] measured = Measurement?.Area(layer) is { } area
                ? [area <= long.MaxValue ? (object)(long)area : (double)area, Measurement.Pieces(layer)]
                : [];
            table.Add([layer.Name, Checked(shapes), .. edges.Select(edge => (object)edge.Crossings(layer).Count), .. measured]);
        }
    }

    private static void WriteCrossings(RunResult result, List<Edge> edges)
    {
        var table = result.AddTable("crossings", "side", "layer", "ordinal", "centre", "width", "label");
        foreach (var (side, edge) in Sides.All.Zip(edges))
        {
            foreach (var (layer, crossings) in edge.Layers)
            {
                for (var index = 0; index < Math.Min(ListedCrossings, crossings.Count); index++)
                {
                    var crossing = crossings[index];
                    table.Add(side.Name(), layer.Name, index + 1, crossing.Centre, crossing.Width, edge.LabelOf(layer, crossing));
                }
            }
        }
    }
}
