using System.Text;
using System.Text.Unicode;

namespace Latticework.Engine.Designs;

/// <summary>The one place where users' bytes become text.</summary>
public static class TextDecoder
{
    private const int Sample = 512;

    /// <summary>
    /// Reads UTF-8, UTF-16 and UTF-32 by their byte-order marks, UTF-16 without one by its zero bytes, and anything else that is not
    /// valid UTF-8 as Windows-1252. Every line end becomes '\n', and a DOS end-of-file mark is dropped.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = (WideEncoding(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : LegacyEncoding(ref bytes))).GetString(bytes);
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\r') ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n') : text;
    }

    /// <summary>Enough of a file's start to tell what kind it is.</summary>
    public static string Start(ReadOnlySpan<byte> bytes) => Decode(bytes[..Math.Min(bytes.Length, 4096)]);

    /// <summary>Whether the bytes are no text in any encoding that <see cref="Decode"/> reads.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> bytes)
    {
        var start = bytes[..Math.Min(bytes.Length, 8 * Sample)];
        return WideEncoding(bytes) is { } wide ? wide.GetString(start).AsSpan().ContainsAnyInRange('\0', '\b') : start.Contains((byte)0);
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyWideAscii(bytes, zeroAt: 1) => Encoding.Unicode,
        _ when IsMostlyWideAscii(bytes, zeroAt: 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static bool IsMostlyWideAscii(ReadOnlySpan<byte> bytes, int zeroAt)
    {
        var pairs = Math.Min(bytes.Length, Sample) / 2;
        var ascii = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            ascii += bytes[(2 * pair) + zeroAt] == 0 && bytes[(2 * pair) + 1 - zeroAt] is >= 9 and < 127 ? 1 : 0;
        }

        return bytes.Length % 2 == 0 && ascii * 4 > pairs * 3;
    }

    private static Encoding LegacyEncoding(ref ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        return CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
    }
}
