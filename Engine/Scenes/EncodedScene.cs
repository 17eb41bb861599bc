using System.Runtime.InteropServices;
using System.Text;

namespace Latticework.Engine.Scenes;

/// <summary>
/// A scene in the binary form that wwwroot/js/scene/decode.js reads, encoded once for however many viewers. Counts are 7-bit varints,
/// and coordinates 32-bit floats measured from an origin near the viewport.
/// </summary>
public sealed class EncodedScene
{
    /// <summary>In pixels. Within this distance of the origin a float places an edge to a hundredth of a pixel.</summary>
    private const double OriginReach = 32_768;

    private readonly Point origin;
    private readonly Rect bounds;
    private readonly List<(string Name, byte[] Bytes)> layers;

    public EncodedScene(Scene scene)
    {
        var grid = Math.Pow(2, Math.Floor(Math.Log2(OriginReach / scene.Scale)));
        origin = new Point(Math.Round(scene.Viewport.Centre.X / grid) * grid, Math.Round(scene.Viewport.Centre.Y / grid) * grid);
        bounds = scene.Bounds;
        using var buffer = new MemoryStream();
        layers = [.. scene.Layers.Select(layer => (layer.Name, Encode(layer, origin, buffer)))];
    }

    public bool LooksLike(EncodedScene? other) =>
        bounds == other?.bounds && layers.Select(layer => layer.Name).SequenceEqual(other.layers.Select(layer => layer.Name))
            && layers.TrueForAll(layer => Shares(other, layer));

    /// <param name="before">What the viewer has. A layer that is the same there is only named.</param>
    public void Write(BinaryWriter writer, EncodedScene? before)
    {
        var sent = layers.ConvertAll(layer => (layer.Name, Bytes: Shares(before, layer) ? null : layer.Bytes));
        if (writer.BaseStream is MemoryStream memory)
        {
            // A screen of texture is megabytes, which would be copied again each time that the stream doubled.
            memory.Capacity = Math.Max(memory.Capacity, (int)memory.Length + 64 + sent.Sum(layer => (3 * layer.Name.Length) + 4 + (layer.Bytes?.Length ?? 0)));
        }

        WriteDoubles(writer, origin.X, origin.Y, bounds.X, bounds.Y, bounds.Width, bounds.Height);
        writer.Write7BitEncodedInt(sent.Count);
        foreach (var (name, bytes) in sent)
        {
            writer.Write(name);
            writer.Write(bytes is null);
            writer.Write(bytes ?? []);
        }
    }

    private bool Shares(EncodedScene? other, (string Name, byte[] Bytes) layer) =>
        origin == other?.origin && other.layers.Exists(each => each.Name == layer.Name && each.Bytes.AsSpan().SequenceEqual(layer.Bytes));

    private static byte[] Encode(Layer layer, Point origin, MemoryStream buffer)
    {
        buffer.SetLength(0);
        using var writer = new BinaryWriter(buffer, Encoding.UTF8, leaveOpen: true);
        writer.Write((byte)layer.Traits);
        writer.Write7BitEncodedInt(layer.Rasters.Count);
        layer.Rasters.ForEach(raster => WriteRaster(writer, raster, origin));
        WriteSketch(writer, layer, origin, []);
        writer.Write7BitEncodedInt(layer.Routes.Count);
        foreach (var (element, curved, points) in layer.Routes)
        {
            writer.Write7BitEncodedInt64(element);
            writer.Write(curved);
            writer.Write7BitEncodedInt(points.Length);
            WritePoints(writer, MemoryMarshal.Cast<Point, double>(points), origin);
        }

        return buffer.ToArray();
    }

    private static void WriteRaster(BinaryWriter writer, Raster raster, Point origin)
    {
        WriteDoubles(writer, raster.Area.X - origin.X, raster.Area.Y - origin.Y, raster.Area.Width, raster.Area.Height);
        writer.Write7BitEncodedInt64(raster.Element);
        writer.Write7BitEncodedInt(raster.Width);
        writer.Write7BitEncodedInt(raster.Height);
        writer.Write7BitEncodedInt(raster.Palette?.Count ?? 0);
        foreach (var paint in raster.Palette ?? [])
        {
            writer.Write7BitEncodedInt(paint.Code);
        }

        writer.Write(raster.Palette?.Count == 2 ? Packed(raster.Pixels) : raster.Pixels);
    }

    /// <summary>A picture of two colours travels as a bit plane, from each byte's low bit.</summary>
    private static byte[] Packed(byte[] pixels)
    {
        var plane = new byte[(pixels.Length + 7) / 8];
        for (var pixel = 0; pixel < pixels.Length; pixel++)
        {
            plane[pixel >> 3] |= (byte)(pixels[pixel] << (pixel & 7));
        }

        return plane;
    }

    /// <param name="groups">Numbered in the order in which they are completed. A group is written in place at its first use, under the number 0.</param>
    private static void WriteSketch(BinaryWriter writer, Sketch sketch, Point origin, Dictionary<Sketch, int> groups)
    {
        writer.Write7BitEncodedInt(sketch.Placements.Count);
        foreach (var (group, to, columns, rows, columnStep, rowStep, element) in sketch.Placements)
        {
            writer.Write7BitEncodedInt(groups.GetValueOrDefault(group));
            if (!groups.ContainsKey(group))
            {
                WriteSketch(writer, group, default, groups);
                groups[group] = groups.Count + 1;
            }

            WriteDoubles(writer, to.A, to.B, to.C, to.D, to.E - origin.X, to.F - origin.Y, columnStep.X, columnStep.Y, rowStep.X, rowStep.Y);
            writer.Write7BitEncodedInt(columns);
            writer.Write7BitEncodedInt(rows);
            writer.Write7BitEncodedInt64(element);
        }

        var batches = sketch.Batches.ToList();
        writer.Write7BitEncodedInt(batches.Count);
        batches.ForEach(batch => WriteBatch(writer, batch, origin));
    }

    private static void WriteBatch(BinaryWriter writer, Batch batch, Point origin)
    {
        writer.Write((byte)batch.Shape);
        WriteStyle(writer, batch);
        writer.Write7BitEncodedInt(batch.Elements.Count);
        var previous = 0L;
        foreach (var element in batch.Elements)
        {
            // The size of the step from the last id, with its sign in the lowest bit.
            writer.Write7BitEncodedInt64((Math.Abs(element - previous) * 2) + (element < previous ? 1 : 0));
            previous = element;
        }

        batch.Texts.ForEach(writer.Write);
        var numbers = CollectionsMarshal.AsSpan(batch.Numbers);
        writer.Write7BitEncodedInt(numbers.Length);
        while (!numbers.IsEmpty)
        {
            var (before, coordinates, after) = batch.Shape switch
            {
                Shape.Box => (0, 2, 2),
                Shape.Circle => (0, 2, 1),
                Shape.Path => (1, 2 * Batch.Points((Verb)numbers[0]), 0),
                _ => (0, numbers.Length, 0),
            };
            WritePoints(writer, numbers[..before], default);
            WritePoints(writer, numbers.Slice(before, coordinates), origin);
            WritePoints(writer, numbers.Slice(before + coordinates, after), default);
            numbers = numbers[(before + coordinates + after)..];
        }
    }

    private static void WriteStyle(BinaryWriter writer, Batch batch)
    {
        var (style, text) = (batch.Style, batch.TextStyle);
        if (batch.Shape == Shape.Text)
        {
            writer.Write7BitEncodedInt(text.Fill.Code);
            writer.Write(text.Size);
            writer.Write([(byte)text.Anchor, Bits(text.Grows, text.Bold, text.Mono, text.Upright, text.Halo)]);
            return;
        }

        writer.Write7BitEncodedInt(style.Fill.Code);
        writer.Write7BitEncodedInt(style.Stroke.Code);
        WritePoints(writer, [style.Width, style.Radius, style.FillOpacity, style.StrokeOpacity], default);
        writer.Write([(byte)style.Pattern, Bits(style.Dashed, style.Arrow)]);
    }

    private static byte Bits(params ReadOnlySpan<bool> flags)
    {
        var bits = 0;
        for (var bit = 0; bit < flags.Length; bit++)
        {
            bits |= flags[bit] ? 1 << bit : 0;
        }

        return (byte)bits;
    }

    private static void WritePoints(BinaryWriter writer, ReadOnlySpan<double> numbers, Point origin)
    {
        for (var index = 0; index < numbers.Length; index++)
        {
            writer.Write((float)(numbers[index] - (index % 2 == 0 ? origin.X : origin.Y)));
        }
    }

    private static void WriteDoubles(BinaryWriter writer, params ReadOnlySpan<double> numbers)
    {
        foreach (var number in numbers)
        {
            writer.Write(number);
        }
    }
}
