using System.Buffers.Binary;

namespace Latticework.Engine.Layout;

/// <summary>GDSII's records: the type in the high byte, and that of its data in the low.</summary>
internal enum GdsRecord : ushort
{
    Header = 0x0002,
    BeginLibrary = 0x0102,
    LibraryName = 0x0206,
    Units = 0x0305,
    EndLibrary = 0x0400,
    BeginCell = 0x0502,
    CellName = 0x0606,
    EndCell = 0x0700,
    Boundary = 0x0800,
    Path = 0x0900,
    Reference = 0x0A00,
    ArrayReference = 0x0B00,
    Text = 0x0C00,
    Layer = 0x0D02,
    Datatype = 0x0E02,
    Width = 0x0F03,
    Points = 0x1003,
    EndElement = 0x1100,
    ReferenceName = 0x1206,
    ColumnsAndRows = 0x1302,
    Node = 0x1500,
    TextType = 0x1602,
    String = 0x1906,
    Reflection = 0x1A01,
    Magnification = 0x1B05,
    Angle = 0x1C05,
    PathType = 0x2102,
    Box = 0x2D00,
    BoxType = 0x2E02,
    BeginExtension = 0x3003,
    EndExtension = 0x3103,
}

/// <summary>GDSII's eight-byte reals: a sign, an exponent of 16 in excess 64, and a 56-bit fraction.</summary>
internal static class GdsReal
{
    public static double Read(ReadOnlySpan<byte> bytes)
    {
        var bits = BinaryPrimitives.ReadUInt64BigEndian(bytes);
        return Math.ScaleB(bits & 0xFF_FFFF_FFFF_FFFF, (4 * ((bytes[0] & 0x7F) - 64)) - 56) * (bytes[0] >= 0x80 ? -1 : 1);
    }

    /// <param name="value">Above 0.</param>
    public static void Write(Span<byte> bytes, double value)
    {
        var exponent = (Math.ILogB(value) >> 2) + 1;
        BinaryPrimitives.WriteUInt64BigEndian(bytes, ((ulong)(exponent + 64) << 56) | (ulong)Math.ScaleB(value, 56 - (4 * exponent)));
    }
}
