using System.Buffers.Binary;
using System.IO.Compression;

namespace Latticework.Engine.Scenes;

/// <summary>Writes 8-bit RGBA PNG, which is how a raster goes into an SVG file.</summary>
public static class Png
{
    private static readonly uint[] CrcTable =
        [.. Enumerable.Range(0, 256).Select(value => Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320)))];

    public static byte[] Encode(int width, int height, byte[] rgba)
    {
        using var pixels = new MemoryStream();
        using (var zlib = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (var row = 0; row < height; row++)
            {
                zlib.WriteByte(0);
                zlib.Write(rgba, row * width * 4, width * 4);
            }
        }

        return
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)width), .. BigEndian((uint)height), 8, 6, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
    [
        .. BigEndian((uint)typeAndData.Length - 4),
        .. typeAndData,
        .. BigEndian(~typeAndData.Aggregate(uint.MaxValue, (crc, next) => CrcTable[(crc ^ next) & 255] ^ (crc >> 8))),
    ];

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
