using System.IO.Compression;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using static System.FormattableString;

namespace Latticework.Engine.Layout;

/// <summary>Writes a Magic file for each cell.</summary>
internal sealed class MagicWriter : LayoutWriter
{
    private const int LongestName = 200;

    /// <summary>File names are compared as the least discerning file system does.</summary>
    public MagicWriter(Symbol root, Technology technology, Budget budget)
        : base(root, technology, budget, StringComparer.OrdinalIgnoreCase)
    {
        NameCells(name => Plain(name[..Math.Min(name.Length, LongestName)], "/\\:*?\"<>|~").Replace("..", "__", StringComparison.Ordinal));
        foreach (var layer in Layers)
        {
            var name = GdsLayer.Parse(layer.Name)?.CifName ?? Plain(layer.Name, "");
            LayerNames.Add(layer, name + (MagicReader.NoLayers.Contains(name) ? "_" : ""));
        }
    }

    /// <summary>The top cell's comes first.</summary>
    public IEnumerable<DesignFile> Files() => Cells.Reverse().Select(cell =>
    {
        Budget.Check();
        using var bytes = new MemoryStream();
        using (var text = TextTo(bytes))
        {
            WriteCell(text, cell);
        }

        return new DesignFile(CellNames[cell.Symbol] + ".mag", bytes.ToArray());
    });

    /// <summary>All the files, in a zip archive.</summary>
    public override void Write(Stream output)
    {
        using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in Files())
        {
            var entry = archive.CreateEntry(file.Name, CompressionLevel.Fastest);
            entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var stream = entry.Open();
            stream.Write(file.Content);
        }
    }

    private static string Numbers(GridRect rect) => Invariant($"{rect.Left} {rect.Bottom} {rect.Right} {rect.Top}");

    private void WriteCell(StreamWriter text, WrittenCell cell)
    {
        Count(cell.Artwork.Count);
        text.WriteLine(Invariant($"magic\ntech {Technology.MagicName}\nmagscale 1 {Technology.Grid}\ntimestamp 0"));
        foreach (var layer in Enumerable.Range(0, cell.Artwork.Shapes).Select(cell.Artwork.Shape)
            .GroupBy(shape => shape.Layer).OrderBy(layer => layer.Key.Index))
        {
            text.WriteLine($"<< {LayerNames[layer.Key]} >>");
            foreach (var shape in layer)
            {
                WriteShape(text, shape, cell);
            }
        }

        var uses = 0;
        foreach (var child in cell.Children.SelectMany(AlongOwnAxes))
        {
            WriteUse(text, child, uses++);
        }

        text.Write(cell.Artwork.Labels.Length > 0 ? "<< labels >>\n" : "");
        foreach (var label in cell.Artwork.Labels)
        {
            var layer = label.Layer is null ? "space" : LayerNames[label.Layer];
            text.WriteLine(
                Invariant($"rlabel {layer} {Numbers(label.Rect)} {label.Position} {label.Text.ReplaceLineEndings(" ").Replace('\0', ' ')}"));
        }

        text.Write(cell.Symbol.FixedFrame is { } frame ? $"<< properties >>\nstring FIXED_BBOX {Numbers(frame)}\n" : "");
        text.WriteLine("<< end >>");
    }

    private static void WriteShape(StreamWriter text, FlatShape shape, WrittenCell cell)
    {
        if (shape.Polygon is null)
        {
            text.WriteLine($"rect {Numbers(shape.Rect)}");
            return;
        }

        var pieces = PolygonCutter.BoxesAndTriangles(shape.Polygon) ?? throw new DesignException(
            $"The polygon at {shape.Rect.Centre} in the cell {Spelling.Quote(cell.Name)} cannot be cut "
            + "into boxes and right triangles on the grid, as Magic needs.");
        foreach (var piece in pieces)
        {
            var bounds = new MaskPolygon(shape.Layer, piece).Bounds;
            var omitted = Array.FindIndex(bounds.Corners(), corner => !piece.Contains(corner));
            text.WriteLine(omitted < 0 ? $"rect {Numbers(bounds)}" : $"tri {Numbers(bounds)} {MagicReader.RightAngles[omitted]}");
        }
    }

    /// <summary>Magic's arrays step along the child's own axes. An axis that is skewed is spelt out, copy by copy.</summary>
    private IEnumerable<Placement> AlongOwnAxes(Placement child)
    {
        var array = child.Array ?? Repetition.Once;
        var own = array.Turned(child.Transform.Inverse);
        if ((own.Columns > 1 && own.ColumnStep is (0, not 0)) || (own.Rows > 1 && own.RowStep is (not 0, 0)))
        {
            (array, own) = (new(array.Rows, array.Columns, array.RowStep, array.ColumnStep), new(own.Rows, own.Columns, own.RowStep, own.ColumnStep));
        }

        var kept = own with { Columns = own.ColumnStep.Y == 0 ? own.Columns : 1, Rows = own.RowStep.X == 0 ? own.Rows : 1 };
        var spelt = new Placement(
            child.Symbol, child.Transform, array with { Columns = array.Columns / kept.Columns, Rows = array.Rows / kept.Rows });
        Count(spelt.Count);
        return spelt.Copies().Select(copy => new Placement(child.Symbol, copy, kept.Count > 1 ? kept : null));
    }

    /// <param name="child">Its array's steps are in its own coordinates.</param>
    private void WriteUse(StreamWriter text, Placement child, int number)
    {
        var (name, transform) = (CellNames[child.Symbol], child.Transform);
        var (x, y) = (transform.Turn(new GridPoint(1, 0)), transform.Turn(new GridPoint(0, 1)));
        text.WriteLine(Invariant($"use {name} {Plain(name, "[],")}_{number}"));
        text.Write(
            child.Array is { } array ? Invariant($"array 0 {array.Columns - 1} {array.ColumnStep.X} 0 {array.Rows - 1} {array.RowStep.Y}\n") : "");
        text.WriteLine(Invariant($"timestamp 0\ntransform {x.X} {y.X} {transform.Shift.X} {x.Y} {y.Y} {transform.Shift.Y}"));
        text.WriteLine($"box {Numbers(child.Symbol.Extent.HasArea ? child.Symbol.Extent : new GridRect(0, 0, 1, 1))}");
    }
}
