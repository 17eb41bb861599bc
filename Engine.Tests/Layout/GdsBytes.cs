using System.Text;

namespace Latticework.Engine.Tests.Layout;

/// <summary>Spells out GDSII record by record, from the format's own numbers and with none of the product's code.</summary>
internal static class GdsBytes
{
    /// <summary>0.001 and 10⁻⁹ as the format's reals: a database unit of 1 nm.</summary>
    public const string Nanometre = "3E4189374BC6A7F03944B82FA09B5A54";

    public static byte[] Library(params byte[][] cells) =>
        [.. Shorts(0x0002, 600), .. Record(0x0102, new byte[24]), .. Text(0x0206, "top"), .. Record(0x0305, Convert.FromHexString(Nanometre)),
            .. cells.SelectMany(cell => cell), .. Record(0x0400)];

    public static byte[] Cell(string name, params byte[][] elements) =>
        [.. Record(0x0502, new byte[24]), .. Text(0x0606, name), .. elements.SelectMany(element => element), .. Record(0x0700)];

    public static byte[] Boundary(int layer, params int[] points) =>
        Element(0x0800, Shorts(0x0D02, layer), Shorts(0x0E02, 0), Integers(0x1003, points));

    public static byte[] Box(int layer, int width, int height) => Boundary(layer, 0, 0, width, 0, width, height, 0, height, 0, 0);

    public static byte[] Reference(string cell, int x, int y, params byte[][] more) =>
        Element(0x0A00, [Text(0x1206, cell), .. more, Integers(0x1003, x, y)]);

    public static byte[] Element(int kind, params byte[][] records) => [.. Record(kind), .. records.SelectMany(record => record), .. Record(0x1100)];

    public static byte[] Shorts(int type, params int[] values) => Record(type, [.. values.SelectMany(BigEndian16)]);

    public static byte[] Integers(int type, params int[] values) =>
        Record(type, [.. values.SelectMany(value => BigEndian16(value >> 16).Concat(BigEndian16(value)))]);

    public static byte[] Real(int type, string hex) => Record(type, Convert.FromHexString(hex.PadRight(16, '0')));

    public static byte[] Text(int type, string text) => Record(type, Encoding.ASCII.GetBytes(text.Length % 2 == 0 ? text : text + "\0"));

    private static byte[] Record(int type, byte[]? data = null) => [.. BigEndian16(4 + (data?.Length ?? 0)), .. BigEndian16(type), .. data ?? []];

    private static byte[] BigEndian16(int value) => [(byte)(value >> 8), (byte)value];
}
