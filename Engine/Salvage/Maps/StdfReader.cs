using System.Buffers.Binary;
using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Streams STDF V4. It reads the wafer configuration (WCR), wafer information (WIR) and part results (PRR) records.</summary>
internal static class StdfReader
{
    private const int HeaderBytes = 4;
    private const int PartBytes = 13;
    private const int IdAt = 6;
    private const int FlatAt = 13;
    private const int AxesAt = 18;
    private const int Failed = 0x08;
    private const int NoVerdict = 0x10;

    public static bool Starts(ReadOnlySpan<byte> content) => content is [2, 0, 0, 10, ..] or [0, 2, 0, 10, ..];

    /// <param name="passed">Is told of every stretch of bytes that has been read.</param>
    public static void Read(Stream stream, LotBuilder lot, SourceSpan place, Action<int> passed)
    {
        var heads = new LotBuilder.Results?[byte.MaxValue + 1];
        var bins = new Dictionary<(ushort HardBin, bool Good), ushort>();
        byte[] header = new byte[HeaderBytes];
        byte[] buffer = new byte[ushort.MaxValue];
        var (offset, before, bigEndian) = (0L, lot.Count, false);
        ushort Number(ReadOnlySpan<byte> bytes) =>
            bigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);

        var (wafers, bearing) = (new List<LotBuilder.Results>(), default(Bearing));
        LotBuilder.Results Open(string? id)
        {
            wafers.Add(lot.Open(id));
            return wafers[^1];
        }

        string cut = "";
        while (stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) is var read and > 0)
        {
            bigEndian |= offset == 0 && header[0] == 0;
            var body = buffer.AsSpan(0, Number(header));
            read += stream.ReadAtLeast(body, body.Length, throwOnEndOfStream: false);
            passed(read);
            if (read < HeaderBytes + body.Length)
            {
                cut = $" The file is truncated in the record that starts at byte {offset}.";
                lot.Warnings.Add(Diagnostic.Warning($"{cut.TrimStart()} The dies before it are used.", place));
                break;
            }

            offset += read;
            if (header is [_, _, 2, 10] && body.Length > 0)
            {
                heads[body[0]] = Open(body.Length > IdAt ? Id(body[(IdAt + 1)..], body[IdAt]) : null);
            }
            else if (header is [_, _, 2, 30])
            {
                int flat = "URDL".IndexOf(Letter(body, FlatAt), StringComparison.Ordinal);
                bearing = new Bearing(flat < 0 ? null : 90 * flat, Letter(body, AxesAt) == 'L', Letter(body, AxesAt + 1) == 'U');
            }
            else if (header is [_, _, 5, 20] && body.Length >= PartBytes)
            {
                var (hardBin, x, y) = (Number(body[5..]), (short)Number(body[9..]), (short)Number(body[11..]));
                bool good = (body[2] & NoVerdict) != 0 ? hardBin == 1 : (body[2] & Failed) == 0;
                if (x == short.MinValue || y == short.MinValue)
                {
                    continue;
                }

                if (!bins.TryGetValue((hardBin, good), out ushort bin))
                {
                    bins[(hardBin, good)] = bin = lot.BinOf(Values.Exact(hardBin), good ? Site.Good : Site.Bad);
                }

                lot.Add(heads[body[0]] ??= Open(null), x, y, bin);
            }
        }

        // A file has one WCR for all its wafers, which may come after them.
        wafers.ForEach(wafer => wafer.Bearing = bearing == default ? wafer.Bearing : bearing);
        if (lot.Count == before)
        {
            throw new DesignException($"No part in the STDF file has die coordinates, so it gives no dies. Is it from final test?{cut}", place);
        }
    }

    private static char Letter(ReadOnlySpan<byte> body, int at) => at < body.Length ? char.ToUpperInvariant((char)body[at]) : ' ';

    private static string Id(ReadOnlySpan<byte> rest, int length)
    {
        var bytes = rest[..Math.Min(length, rest.Length)].TrimEnd((byte)0);
        return (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }
}
