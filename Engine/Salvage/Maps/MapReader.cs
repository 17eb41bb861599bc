using System.Buffers.Binary;
using System.IO.Compression;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Unpacks a map file, finds its format by its content, and hands it to that format's reader.</summary>
internal sealed class MapReader
{
    private const long MostUnpacked = 2_000_000_000;
    private const long LongestText = 1_000_000_000;
    private const int DeepestPacking = 4;
    private const int Sample = 4096;

    private readonly LotBuilder lot;
    private readonly SourceSpan place;
    private readonly Budget budget;
    private MapFormat? first;
    private long unpacked;

    private MapReader(MapOptions options, SourceSpan place, Budget budget) =>
        (lot, this.place, this.budget) = (new LotBuilder(options, place), place, budget);

    public static Lot Read(DesignFile file, MapOptions options, List<Diagnostic> warnings, Budget budget)
    {
        var reader = new MapReader(options, SourceSpan.WholeFile(file.Name), budget);
        try
        {
            reader.ReadStream(() => new MemoryStream(file.Content, writable: false), file.Name, 0);
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or NotSupportedException)
        {
            throw new DesignException(
                $"{Spelling.Quote(file.Name)} is damaged or cut short, and cannot be unpacked: {problem.Message}", reader.place);
        }

        return reader.Finish(warnings);
    }

    public static Lot Read(SourceText text, MapOptions options, List<Diagnostic> warnings, Budget budget)
    {
        var reader = new MapReader(options, text.Span(1, 1), budget);
        reader.ReadText(text);
        return reader.Finish(warnings);
    }

    private static DesignException TooLarge(SourceSpan place) => new("The map unpacks to more than the limit of 2 GB (2,000,000,000 bytes).", place);

    private Lot Finish(List<Diagnostic> warnings)
    {
        warnings.AddRange(lot.Warnings.Take(Settings.MostErrors));
        return first is { } format ? lot.Build(format) : throw new DesignException("The archive holds no map, and so no dies.", place);
    }

    /// <param name="open">Gives the content from its start, as often as it is asked.</param>
    /// <returns>How many bytes the content has.</returns>
    private long ReadStream(Func<Stream> open, string name, int depth)
    {
        byte[] head = new byte[Sample];
        using (var peeked = open())
        {
            Array.Resize(ref head, peeked.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        }

        if (head is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
        {
            byte[] packed = depth < DeepestPacking ? Load(open) : throw new DesignException("Archives are nested past the limit of 4.", place);
            Unpack(packed, name, depth + 1);
            return packed.Length;
        }

        if (StdfReader.Starts(head) && lot.Options.Format is MapFormat.Auto or MapFormat.Stdf)
        {
            using var records = new BufferedStream(open(), 1 << 16);
            long before = unpacked;
            StdfReader.Read(records, lot, place, Count);
            first ??= MapFormat.Stdf;
            return unpacked - before;
        }

        if (TextDecoder.IsBinary(head))
        {
            throw new DesignException(
                $"{Spelling.Quote(name)} is not a wafer map: byte {Math.Max(0, Array.IndexOf(head, (byte)0))} is no text, "
                + (StdfReader.Starts(head) ? "and 'format' rules out STDF, which it seems to be." : "and byte 0 does not start STDF V4."),
                place);
        }

        byte[] content = Load(open);
        ReadText(new SourceText(name, TextDecoder.Decode(content)));
        return content.Length;
    }

    private void Unpack(byte[] packed, string name, int depth)
    {
        if (packed[0] == 0x1F)
        {
            // The last four bytes of a whole gzip file are the length of its last part. In a cut one they are noise.
            long length = ReadStream(() => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress), name, depth);
            if (packed.Length < 4 || BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4)) > length)
            {
                lot.Warnings.Add(Diagnostic.Warning($"{Spelling.Quote(name)} is truncated at byte {packed.Length}: dies may be missing.", place));
            }

            return;
        }

        using var archive = new ZipArchive(new MemoryStream(packed));
        var maps = archive.Entries
            .Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.') && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal))
            .ToList();
        if (maps.Sum(entry => (double)entry.Length) > MostUnpacked)
        {
            throw TooLarge(place);
        }

        maps.ForEach(entry => ReadStream(entry.Open, $"{name}/{entry.FullName}", depth));
    }

    /// <summary>Measures the content before it makes room for it.</summary>
    private byte[] Load(Func<Stream> open)
    {
        long before = unpacked;
        using (var measured = open())
        {
            byte[] buffer = new byte[1 << 16];
            for (int read = measured.Read(buffer); read > 0; read = measured.Read(buffer))
            {
                Count(read);
            }
        }

        byte[] content = unpacked - before <= LongestText
            ? new byte[unpacked - before]
            : throw new DesignException("One map is larger than the limit of 1 GB, which only STDF may pass.", place);
        using var stream = open();
        stream.ReadExactly(content);
        return content;
    }

    private void Count(int bytes)
    {
        budget.Check();
        unpacked += bytes;
        if (unpacked > MostUnpacked)
        {
            throw TooLarge(place);
        }
    }

    private void ReadText(SourceText source)
    {
        long before = lot.Count;
        var text = new MapText(source, budget);
        var format = lot.Options.Format;
        bool detect = format == MapFormat.Auto;
        if (format == MapFormat.Stdf)
        {
            throw text.Error(0, "The map is not STDF V4, whose first bytes are 02 00 00 0A or 00 02 00 0A. Take 'format' away to detect it.");
        }

        if (format == MapFormat.Xml || (detect && source.Text.AsSpan().TrimStart().StartsWith('<')))
        {
            format = MapFormat.Xml;
            XmlMapReader.Read(source, lot);
        }
        else if (format == MapFormat.Sinf || (detect && text.Lines.Any(SinfReader.IsRow)))
        {
            format = MapFormat.Sinf;
            SinfReader.Read(text, lot);
        }
        else if ((detect || format == MapFormat.List) && ListReader.TryRead(text, lot))
        {
            format = MapFormat.List;
        }
        else
        {
            format = PictureReader.Read(text, lot);
        }

        if (lot.Count == before)
        {
            throw text.Error(0, $"No dies were found, reading the map as {Key.Word(format)}. A map is STDF, SEMI XML, SINF, "
                + "a list with the columns x, y and bin, a matrix of codes, or a grid of one character a die.");
        }

        first ??= format;
    }
}
