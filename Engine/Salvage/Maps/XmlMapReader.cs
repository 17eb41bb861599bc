using System.Xml;
using System.Xml.Linq;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Reads SEMI G85 and E142 maps that have one element a row. Namespaces and letter case do not matter.</summary>
internal sealed class XmlMapReader(SourceText source, LotBuilder lot)
{
    private const int DeepestNesting = 64;

    public static void Read(SourceText source, LotBuilder lot)
    {
        var reader = new XmlMapReader(source, lot);
        var document = reader.Parse();
        foreach (var element in document.Descendants())
        {
            if (Is(element, "Map") && Named(element, "Device").FirstOrDefault() is { } device)
            {
                reader.ReadRows(Attribute(element, "WaferId") ?? Attribute(element, "SubstrateId"), device, device, "Row");
            }
            else if (Is(element, "SubstrateMap") && Named(element, "BinCodeMap").FirstOrDefault() is { } codes)
            {
                reader.RequireRows(document, codes);
                reader.ReadRows(Attribute(element, "SubstrateId"), element, codes, "BinCode");
            }
        }
    }

    private static bool Is(XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<XElement> Named(XContainer parent, string name) => parent.Descendants().Where(element => Is(element, name));

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;

    private XDocument Parse()
    {
        string text = source.Text.TrimStart();
        int linesBefore = source.Text.AsSpan(..^text.Length).Count('\n');
        source = source with { LinesBefore = source.LinesBefore + linesBefore };
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CheckCharacters = false };
        try
        {
            using var scout = XmlReader.Create(new StringReader(text), settings);
            while (scout.Read())
            {
                if (scout.Depth > DeepestNesting)
                {
                    throw Error((IXmlLineInfo)scout, $"The XML is nested deeper than the limit of {DeepestNesting}.");
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException problem)
        {
            throw new DesignException(
                $"The XML is damaged or cut short: {problem.Message}",
                source.Span(Math.Max(1, problem.LineNumber), Math.Max(1, problem.LinePosition)));
        }
    }

    private DesignException Error(IXmlLineInfo at, string message) => new(message, source.Span(at.LineNumber, at.LinePosition));

    private int CodeLength(XElement map) => Attribute(map, "BinType")?.Trim().ToLowerInvariant() switch
    {
        null or "ascii" => 1,
        "hexadecimal" => 2,
        "decimal" => 3,
        "integer2" => 4,
        var other => throw Error(map, $"BinType must be Ascii, HexaDecimal, Decimal or Integer2, not {Spelling.Quote(other)}."),
    };

    private void RequireRows(XDocument document, XElement map)
    {
        var rows = Named(map, "BinCode").ToList();
        string type = Attribute(map, "MapType")?.ToLowerInvariant() ?? "";
        if (type.StartsWith("coordinate", StringComparison.Ordinal) || rows.Exists(row => (Attribute(row, "X") ?? Attribute(row, "Y")) is not null))
        {
            throw Error(map, "E142's coordinate encoding is not read. Export the map with one BinCode element a row.");
        }

        bool HoldsWholeLayout(XElement row) => Named(document, "Dimension").Any(size =>
            Codes.Whole(Attribute(size, "X")) is > 0 and < int.MaxValue and var columns
            && Codes.Whole(Attribute(size, "Y")) is > 1 and < int.MaxValue and var height
            && columns * height * CodeLength(map) == row.Value.Count(letter => !char.IsWhiteSpace(letter)));
        if (rows is [var only] && (type == "array" || HoldsWholeLayout(only)))
        {
            throw Error(map, "E142's single-array encoding is not read. Export the map with one BinCode element a row.");
        }
    }

    /// <param name="placed">The element that has the wafer's origin, axes and orientation, in which 0 is notch down.</param>
    private void ReadRows(string? id, XElement placed, XElement map, string rowName)
    {
        int length = CodeLength(map);
        string? blank = Attribute(map, "NullBin") is { } code ? Codes.Key(code) : null;
        var good = Named(map, "Bin").Concat(Named(map, "BinDefinition"))
            .Where(bin => "Pass".Equals(Attribute(bin, "BinQuality")?.Trim(), StringComparison.OrdinalIgnoreCase))
            .Select(bin => Codes.Key(Attribute(bin, "BinCode")))
            .DefaultIfEmpty("1")
            .ToHashSet();
        var book = new CodeBook(lot, key => key == blank || key == "" ? Site.Empty : good.Contains(key) ? Site.Good : Site.Bad);
        var wafer = lot.Open(id);
        var (columns, rows) = (0, 0);
        foreach (var (y, row) in Named(map, rowName).Index())
        {
            string text = row.Value.Contains('\n') ? row.Value.Trim() : row.Value;
            string[] words = length == 1 ? [text] : text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            int x = 0;
            foreach (string word in words)
            {
                if (word.Length > length && word.Length % length != 0)
                {
                    throw Error(row, $"Row {y + 1} has {word.Length} characters, which are no whole number of codes of {length}.");
                }

                for (int start = 0; start < word.Length; start += length)
                {
                    lot.Add(wafer, x++, y, book.BinOf(word.AsSpan(start, Math.Min(length, word.Length))));
                }
            }

            (columns, rows) = (Math.Max(columns, x), y + 1);
        }

        int? notch = Codes.Whole(Attribute(placed, "Orientation")) is >= 0 and < 360 and var turn ? ((int)turn + 180) % 360 : null;
        wafer.Bearing = Bearing.OfRows(notch, Attribute(placed, "OriginLocation"), Attribute(placed, "AxisDirection"), columns, rows);
    }
}
