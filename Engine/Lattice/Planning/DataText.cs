using System.Globalization;
using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Planning;

/// <summary>Poker's data files (section 6): a line is a record, and field k of the records is stream k.</summary>
internal static class DataText
{
    private const int FieldWidth = 12;

    public static Dictionary<string, List<List<Datum>>> ReadInputs(DesignInput input)
    {
        var inputs = new Dictionary<string, List<List<Datum>>>(StringComparer.OrdinalIgnoreCase);
        var room = LatticePlan.MostValues;
        foreach (var entry in Entries.Inputs(input.Settings.Root))
        {
            var streams = (entry["data"], entry["dataFile"], entry["values"]) switch
            {
                ({ } data, null, null) => Read(data.AsSource("data", input.Files.Main), room),
                (null, { } file, null) => Read(input.Files.ReadText(file.AsText("dataFile"), file.Span), room),
                (null, null, { } values) => [.. values.AsList("values").Select(stream => stream.AsList("values").Select(Field).ToList())],
                _ => throw entry.Error("Each of the 'inputs' needs one of 'data', 'dataFile' and 'values'."),
            };
            room -= streams.Sum(stream => stream.Count);
            var name = entry.Required("inputs", "name").AsText("name");
            if (room < 0 || !inputs.TryAdd(name, streams))
            {
                throw entry.Error(room < 0 ? "The 'inputs' hold more than a million values." : $"Two 'inputs' are named {Spelling.Quote(name)}.");
            }
        }

        return inputs;
    }

    /// <summary>YAML takes the quotes off <c>'a'</c>, so a quoted character that is no digit is one too.</summary>
    public static Datum Field(YamlValue value) => value is YamlScalar { Plain: false, Text: [var only] } && !char.IsAsciiDigit(only)
        ? Field($"'{only}", value.Span)
        : Field(value.AsText("value"), value.Span);

    /// <summary>The fields of one line, as one stream.</summary>
    public static List<Datum> Fields(string line) => [.. Read(new SourceText("", line), LatticePlan.MostValues).SelectMany(stream => stream)];

    /// <param name="exact">A real that is wider than a field keeps all its digits.</param>
    public static string Write(IReadOnlyList<List<Datum>> streams, bool exact = false)
    {
        var text = new StringBuilder();
        var records = streams.Select(stream => stream.Count).DefaultIfEmpty().Max();
        for (var record = 0; record < records; record++)
        {
            foreach (var stream in streams)
            {
                var field = record >= stream.Count ? "" : exact ? stream[record].ToString() : Fitted(stream[record]);
                text.Append(field.PadLeft(FieldWidth)).Append(',');
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    private static string Fitted(Datum datum) =>
        datum.ToString() is { Length: <= FieldWidth } text ? text : datum.Value.ToString("0.#####e0", CultureInfo.InvariantCulture);

    private static Datum Field(string text, SourceSpan? span) => Datum.Parse(text)
        ?? throw new DesignException(
            $"{Spelling.Quote(text)} is not an int, a real, TRUE, FALSE, EOS, or ' and a character."
                + (text.AsSpan().ContainsAny(";\t\" ") ? " Save the data with a comma after each field, decimal points and no quotes." : ""),
            span);

    private static List<List<Datum>> Read(SourceText source, int room)
    {
        List<List<Datum>> streams = [];
        foreach (var (number, line) in source.Text.Split('\n').Index())
        {
            for (int start = 0, field = 0; start < line.Length && room >= 0; field++)
            {
                start = line.Length - line.AsSpan(start).TrimStart().Length;
                var quoted = start + 1 < line.Length && line[start] == '\'';
                var end = line.IndexOf(',', quoted ? start + 2 : start) is var comma and >= 0 ? comma : line.Length;
                if (end > start)
                {
                    while (streams.Count <= field)
                    {
                        streams.Add([]);
                    }

                    streams[field].Add(Field(quoted ? line[start..end] : line[start..end].TrimEnd(), source.Span(number + 1, start + 1, end - start)));
                    room--;
                }

                start = end + 1;
            }
        }

        return streams;
    }
}
