using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

/// <summary>Poker's data files (section 6): a line is a record, and field k of the records is stream k.</summary>
internal static class DataText
{
    public static Dictionary<string, List<List<Datum>>> ReadInputs(DesignInput input)
    {
        var inputs = new Dictionary<string, List<List<Datum>>>(StringComparer.OrdinalIgnoreCase);
        var room = LatticePlan.MostValues;
        foreach (var entry in LatticePlan.Entries(input.Settings.Root, "inputs", "name", "data", "dataFile", "values"))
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

    public static Datum Field(YamlValue value) => Field(value.AsText("value"), value.Span);

    public static string Write(IReadOnlyList<List<Datum>> streams) => string.Concat(
        Enumerable.Range(0, streams.Select(stream => stream.Count).DefaultIfEmpty().Max())
            .Select(record => string.Concat(streams.Select(stream => $"{(record < stream.Count ? Fitted(stream[record]) : ""),12},")) + "\n"));

    private static string Fitted(Datum datum) =>
        datum.ToString() is { Length: <= 12 } text ? text : datum.Value.ToString("0.#####e0", System.Globalization.CultureInfo.InvariantCulture);

    private static Datum Field(string text, SourceSpan? span) => Datum.Parse(text)
        ?? throw new DesignException($"{Spelling.Quote(text)} is not an int, a real, TRUE, FALSE, EOS, or ' and a character.", span);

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
