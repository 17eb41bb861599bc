using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>Writes GDSII with zero dates, so that equal designs give equal bytes.</summary>
internal sealed class GdsWriter : LayoutWriter
{
    private const int LargestSide = short.MaxValue;
    private const int MostCorners = 8190;
    private const int LongestRecord = 65_534;

    private readonly Dictionary<MaskLayer, GdsLayer> numbers = [];

    /// <summary>By <see cref="Symbol.Serial"/>.</summary>
    private readonly Dictionary<long, byte[]> encodedNames = [];
    private readonly byte[] buffer = new byte[4 * LongestRecord];

    /// <summary>Database units to a unit: its nanometres if they are whole, and else 1.</summary>
    private readonly long scale;
    private Stream output = Stream.Null;
    private int used;
    private string cellName = "";

    public GdsWriter(Symbol root, Technology technology, Budget budget)
        : base(root, technology, budget, StringComparer.Ordinal)
    {
        scale = technology.UnitNm.Denominator == 1 ? technology.UnitNm.Numerator : 1;
        NameCells(name => (name.StartsWith("$$$", StringComparison.Ordinal) ? "_" : "") + name.Replace('\0', '_'));
        var taken = Layers.Select(layer => layer.Gds).ToHashSet();
        var spare = new Queue<GdsLayer>(
            Enumerable.Range(1000, Layers.Count).Select(number => new GdsLayer(number, 0)).Where(number => !taken.Contains(number)));
        foreach (var layer in Layers)
        {
            LayerNames.Add(layer, (numbers[layer] = layer.Gds ?? spare.Dequeue()).ToString());
        }
    }

    public string? Warning =>
        Layers.Where(layer => layer.Gds is null).Select(layer => $"{layer.Name} as {numbers[layer]}").ToList() is { Count: > 0 } list
        ? $"Some layers have no GDSII number, and are not turned into masks. They are written so: {string.Join(", ", list)}."
        : null;

    public override void Write(Stream output)
    {
        this.output = output;
        var nanometres = Technology.UnitNm.Value / scale;
        Shorts(GdsRecord.Header, 600);
        Begin(GdsRecord.BeginLibrary, 24).Clear();
        Text(GdsRecord.LibraryName, Encode(CellNames[Cells[^1].Symbol]));
        var units = Begin(GdsRecord.Units, 16);
        GdsReal.Write(units, nanometres / 1e3);
        GdsReal.Write(units[8..], nanometres / 1e9);
        foreach (var cell in Cells)
        {
            Budget.Check();
            WriteCell(cell);
        }

        Begin(GdsRecord.EndLibrary, 0);
        output.Write(buffer, 0, used);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCell(WrittenCell cell)
    {
        cellName = CellNames[cell.Symbol];
        Begin(GdsRecord.BeginCell, 24).Clear();
        Text(GdsRecord.CellName, encodedNames[cell.Symbol.Serial] = Encode(cellName));
        foreach (var (layer, (left, bottom, right, top)) in cell.Artwork.Boxes)
        {
            WriteBoundary(layer, [new(left, bottom), new(right, bottom), new(right, top), new(left, top), new(left, bottom)]);
        }

        foreach (var polygon in cell.Artwork.Polygons)
        {
            foreach (var corners in polygon.Corners.Length <= MostCorners ? [polygon.Corners] : PolygonCutter.Smaller(polygon, MostCorners, cellName))
            {
                WriteBoundary(polygon.Layer, [.. corners, corners[0]]);
            }
        }

        foreach (var label in cell.Artwork.Labels)
        {
            BeginShape(GdsRecord.Text, GdsRecord.TextType, label.Layer is null ? default : numbers[label.Layer]);
            Points(label.Rect.Centre);
            Text(GdsRecord.String, Encode(label.Text));
            Begin(GdsRecord.EndElement, 0);
        }

        foreach (ref readonly var child in cell.Children.AsSpan())
        {
            if (child.Array is null)
            {
                BeginReference(GdsRecord.Reference, child);
                Points(child.Transform.Shift);
                Begin(GdsRecord.EndElement, 0);
            }
            else
            {
                WriteArray(child, child.Array);
            }
        }

        Begin(GdsRecord.EndCell, 0);
    }

    private void WriteBoundary(MaskLayer layer, ReadOnlySpan<GridPoint> closed)
    {
        BeginShape(GdsRecord.Boundary, GdsRecord.Datatype, numbers[layer]);
        Points(closed);
        Begin(GdsRecord.EndElement, 0);
    }

    private void BeginShape(GdsRecord kind, GdsRecord type, GdsLayer layer)
    {
        Begin(kind, 0);
        Shorts(GdsRecord.Layer, layer.Number);
        Shorts(type, layer.Datatype);
    }

    private void WriteArray(in Placement child, Repetition array)
    {
        Count(LayoutLimits.Multiply(((array.Columns - 1) / LargestSide) + 1, ((array.Rows - 1) / LargestSide) + 1));
        for (long row = 0; row < array.Rows; row += LargestSide)
        {
            for (long column = 0; column < array.Columns; column += LargestSide)
            {
                var (columns, rows) = ((int)Math.Min(LargestSide, array.Columns - column), (int)Math.Min(LargestSide, array.Rows - row));
                var origin = child.Transform.Shift + array.Offset(column, row);
                BeginReference(GdsRecord.ArrayReference, child);
                Shorts(GdsRecord.ColumnsAndRows, columns, rows);
                Points(origin, origin + (array.ColumnStep * columns), origin + (array.RowStep * rows));
                Begin(GdsRecord.EndElement, 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginReference(GdsRecord kind, in Placement child)
    {
        var transform = child.Transform;
        Begin(kind, 0);
        Text(GdsRecord.ReferenceName, encodedNames[child.Symbol.Serial]);
        if (transform.Orientation != Orientation.Upright)
        {
            Shorts(GdsRecord.Reflection, transform.Mirrors ? 0x8000 : 0);
        }

        if (transform.QuarterTurns != 0)
        {
            GdsReal.Write(Begin(GdsRecord.Angle, 8), 90 * transform.QuarterTurns);
        }
    }

    /// <summary>Text is padded with a zero to an even length.</summary>
    private static byte[] Encode(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        return bytes.Length > LongestRecord - 4
            ? throw LayoutLimits.Exceeded(LongestRecord - 4, $"bytes in a GDSII name or label, with {Spelling.Quote(text)}")
            : bytes.Length % 2 == 0 ? bytes : [.. bytes, 0];
    }

    /// <returns>The room for the record's data.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Begin(GdsRecord record, int size)
    {
        if (used + size + 4 > buffer.Length)
        {
            output.Write(buffer, 0, used);
            used = 0;
        }

        BinaryPrimitives.WriteUInt32BigEndian(buffer.AsSpan(used), ((uint)(size + 4) << 16) | (uint)record);
        used += size + 4;
        return buffer.AsSpan(used - size, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Text(GdsRecord record, byte[] encoded) => encoded.CopyTo(Begin(record, encoded.Length));

    private void Shorts(GdsRecord record, params ReadOnlySpan<int> values)
    {
        var data = Begin(record, 2 * values.Length);
        for (var index = 0; index < values.Length; index++)
        {
            BinaryPrimitives.WriteUInt16BigEndian(data[(2 * index)..], (ushort)values[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Points(params ReadOnlySpan<GridPoint> points)
    {
        var data = Begin(GdsRecord.Points, 8 * points.Length);
        foreach (var point in points)
        {
            BinaryPrimitives.WriteInt32BigEndian(data, Coordinate(point.X));
            BinaryPrimitives.WriteInt32BigEndian(data[4..], Coordinate(point.Y));
            data = data[8..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Coordinate(long units) => units == (int)units && units * scale == (int)(units * scale) ? (int)(units * scale) : throw TooLarge();

    private DesignException TooLarge() => new($"The cell {Spelling.Quote(cellName)} has a coordinate past GDSII's limit of 32 bits.");
}
