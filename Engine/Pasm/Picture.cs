using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm;

/// <summary>A square grey image, row by row from the top.</summary>
internal sealed record Picture(int Side, ushort[] Pixels)
{
    public const int LargestSide = 1024;

    /// <summary>The value that is white: 255, unless some pixel is brighter.</summary>
    public int White => Math.Max(byte.MaxValue, (int)Pixels.Max());

    public static Picture Test(int side) => new(side, [.. Enumerable.Range(0, side * side).Select(pixel =>
    {
        var (row, column) = Math.DivRem(pixel, side);
        return (ushort)(((7 * row) + (13 * column) + (row * column)) % 256);
    })]);

    public static Picture FromRows(YamlValue written, string key)
    {
        var rows = written.AsList(key);
        return rows.Count is < 1 or > LargestSide
            ? throw written.Error($"'{key}' must have from 1 row to the limit of {LargestSide}.")
            : new Picture(rows.Count, [.. rows.SelectMany(row => row.AsList(key) is var pixels && pixels.Count == rows.Count
                ? pixels.Select(pixel => (ushort)pixel.AsInteger(key, short.MinValue, ushort.MaxValue))
                : throw row.Error($"'{key}' must be square: it has {rows.Count} rows, and this one has {pixels.Count} pixels."))]);
    }

    public static Picture FromPgm(string name, byte[] content)
    {
        var image = GreyImage.FromPgm(name, content, (width, height) =>
            width != height ? $"is {width} × {height}, and an image must be square. Crop it"
            : width > LargestSide ? $"is {width} pixels wide, and the limit is {LargestSide}"
            : null);
        return new Picture(image.Width, image.Pixels);
    }

    public void WritePgm(Stream output) => new GreyImage(Side, Side, Pixels).WritePgm(output, White);
}
