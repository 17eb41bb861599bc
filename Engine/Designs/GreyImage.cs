using System.Globalization;
using System.Text;

namespace Latticework.Engine.Designs;

/// <summary>A grey image, row by row from the top, with its samples unscaled.</summary>
internal sealed record GreyImage(int Width, int Height, ushort[] Pixels)
{
    /// <summary>Reads Netpbm's grey format, plain (P2) or raw (P5).</summary>
    /// <param name="refusal">What is wrong with a width and a height, to follow the file's name in the error; or null.</param>
    public static GreyImage FromPgm(string name, byte[] content, Func<int, int, string?> refusal)
    {
        bool raw = content.AsSpan().StartsWith("P5"u8);
        var reader = new PgmReader(name, raw ? content : Encoding.UTF8.GetBytes(TextDecoder.IsBinary(content) ? "" : TextDecoder.Decode(content)));
        if (reader.Word().ToUpperInvariant() is not ("P2" or "P5"))
        {
            throw reader.Error("is not a PGM image, which starts with P2 or P5. Most image programs can export one");
        }

        var (width, height, white) =
            (reader.Number("width", 1, int.MaxValue), reader.Number("height", 1, int.MaxValue), reader.Number("white", 1, ushort.MaxValue));
        return refusal(width, height) is { } fault ? throw reader.Error(fault) : new GreyImage(
            width,
            height,
            raw ? reader.Raw(width * height, white) : [.. Enumerable.Range(0, width * height).Select(_ => (ushort)reader.Number("pixel", 0, white))]);
    }

    public void WritePgm(Stream output, int white)
    {
        output.Write(Encoding.ASCII.GetBytes(FormattableString.Invariant($"P5\n{Width} {Height}\n{white}\n")));
        output.Write([.. Pixels.SelectMany(IEnumerable<byte> (pixel) => white > byte.MaxValue ? [(byte)(pixel >> 8), (byte)pixel] : [(byte)pixel])]);
    }

    private sealed class PgmReader(string name, byte[] bytes)
    {
        private int at;
        private int wordStart;

        public DesignException Error(string what)
        {
            var before = bytes.AsSpan(0, wordStart);
            return new DesignException(
                $"{Spelling.Quote(name)} {what}.", SourceSpan.At(name, before.Count((byte)'\n') + 1, wordStart - before.LastIndexOf((byte)'\n')));
        }

        public string Word()
        {
            for (bool comment = false; at < bytes.Length && (comment || bytes[at] is <= 32 or (byte)'#'); at++)
            {
                comment = bytes[at] == '#' || (comment && bytes[at] is not (10 or 13));
            }

            for (wordStart = at; at < bytes.Length && bytes[at] is > 32 and not (byte)'#';)
            {
                at++;
            }

            return Encoding.UTF8.GetString(bytes, wordStart, at - wordStart);
        }

        public int Number(string what, int min, int max) => Word() is var word && word.Length == 0 ? throw Error($"is cut short: a {what} is missing")
            : int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= min && number <= max ? number
            : throw Error($"has the {what} {Spelling.Quote(word)}, which must be a whole number from {min} to {max}");

        /// <summary>The pixels follow one blank after the header.</summary>
        public ushort[] Raw(int count, int white)
        {
            var (start, size) = (at + 1, white > byte.MaxValue ? 2 : 1);
            return bytes.Length < start + (count * size)
                ? throw Error($"is cut short at byte {bytes.Length}: its pixels need {start + (count * size)}")
                : [.. Enumerable.Range(0, count)
                    .Select(pixel => (ushort)(size == 1 ? bytes[start + pixel] : (bytes[start + (2 * pixel)] << 8) | bytes[start + (2 * pixel) + 1]))];
        }
    }
}
