using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>Reads an embedding from <c>code</c>, <c>barriers</c>, <c>generate</c> or <c>programs</c>.</summary>
internal static class EmbeddingReader
{
    private static readonly string[] Forms = ["code", "barriers", "generate"];

    /// <summary>The design's own embedding, as it lists it.</summary>
    public static Embedding Read(Settings settings)
    {
        var (time, random) = (settings.Get(BarrierKeys.Time), new Rng(settings.Get(Key.Seed)));
        var embedding = settings.Get(BarrierKeys.Programs) is { } programs
            ? ReadPrograms(programs, time, ref random)
            : ReadOne(settings.Root, settings.Get(BarrierKeys.Processors), time, ref random);
        var span = settings.Span(BarrierKeys.Code, BarrierKeys.Programs);
        if (embedding.Processors is < 2 or > Embedding.MostProcessors)
        {
            throw new DesignException($"A machine has 2 to {Embedding.MostProcessors} processors, and this design has {embedding.Processors}.", span);
        }

        var seen = new HashSet<string>();
        return embedding.Barriers.FirstOrDefault(barrier => !seen.Add(barrier.Name)) is { } twice
            ? throw new DesignException($"Two barriers are named {Spelling.Quote(twice.Name)}.", twice.Span ?? span)
            : embedding;
    }

    /// <summary>A set of processors, in the order written: <c>all</c>, <c>2..5</c>, a number, or a list of those.</summary>
    public static int[] ReadProcessors(YamlValue written, int processors, string what)
    {
        IEnumerable<int> Range(YamlValue item, string token)
        {
            var ends = token.Equals("all", StringComparison.OrdinalIgnoreCase)
                ? [0, processors - 1]
                : token.Split("..").Select(end => new YamlScalar(end).Integer()).ToArray();
            if (ends is not ([not null] or [not null, not null]) || ends[0] > ends[^1])
            {
                throw item.Mismatch(what, "all, a processor's number, a range such as 2..5, or a list of those");
            }

            return Array.Find(ends, end => end < 0 || end >= processors) is { } outside
                ? throw item.Error($"processor {outside} in '{what}' does not exist: they are numbered 0 to {processors - 1}.")
                : Enumerable.Range((int)ends[0]!, (int)(ends[^1]! - ends[0]!) + 1);
        }

        return [.. (written is YamlList list ? list.Items : [written])
            .SelectMany(item => Duration.Tokens(item.AsText(what)).SelectMany(token => Range(item, token.Text))).Distinct()];
    }

    private static Embedding ReadOne(YamlMap map, int processors, Duration[] time, ref Rng random) =>
        map["code"] is { } code ? CodeReader.Read(code)
        : map["barriers"] is { } barriers ? ReadBarriers(barriers, processors, time)
        : Generators.Make(map["generate"], processors, time, ref random);

    private static Embedding ReadBarriers(YamlValue written, int processors, Duration[] usual)
    {
        var entries = written.AsList("barriers");
        Embedding.CheckCount(entries.Count, written.Span);
        var (barriers, times) = (new List<Barrier>(), new List<(int[] Across, Duration[][] Times)>());
        foreach (var (position, item) in entries.Index())
        {
            var entry = item.AsMap("barriers").Only("barriers", "across", "name", "time");
            var name = entry["name"]?.AsText("name") ?? Values.Exact(position);
            var across = ReadProcessors(entry.Required("barriers", "across"), processors, "across");
            if (across.Length < 2)
            {
                var few = across.Length == 0 ? "no processor" : $"only processor {across[0]}";
                throw entry.Error($"The barrier {Spelling.Quote(name)} is across {few}, and needs at least two processors.");
            }

            var own = entry["time"] switch
            {
                null => [usual],
                YamlList list => ReadTimes(list, name, across.Length),
                var one => [Duration.ParseSum(one.AsText("time"), one.Span)],
            };
            barriers.Add(new Barrier(name, [.. across.Order()], entry.Span));
            times.Add((across, own));
        }

        return Embedding.TopToBottom(
            processors, barriers, (barrier, processor) =>
                times[barrier].Times is [var all] ? all : times[barrier].Times[Array.IndexOf(times[barrier].Across, processor)]);
    }

    private static Duration[][] ReadTimes(YamlList list, string name, int participants)
    {
        // YAML parts an unquoted normal(40,8) at its comma, so the items are put together and parted again.
        var items = list.Items.Select(item => item.AsText("time")).ToList();
        items = items.Exists(item => item.Contains('(') && !item.Contains(')'))
            ? [.. Duration.Tokens(string.Join(',', items)).Select(token => token.Text)]
            : items;
        return items.Count == participants
            ? [.. items.Select(item => Duration.ParseSum(item, list.Span))]
            : throw list.Error($"The barrier {Spelling.Quote(name)} has {participants} processors, and its 'time' lists {items.Count} times.");
    }

    private static Embedding ReadPrograms(YamlValue written, Duration[] usual, ref Rng random)
    {
        var (barriers, lines, programs) = (new List<Barrier>(), new List<Line>(), new List<ProgramRange>());
        foreach (var (position, item) in written.AsList("programs").Index())
        {
            var entry = item.AsMap("programs").Only("programs", ["name", "start", "processors", "time", .. Forms]);
            var name = entry["name"]?.AsText("name") ?? Values.Exact(position);
            if (Forms.Where(form => entry[form] is not null).ToList() is [var one, var other, ..])
            {
                throw entry.Error($"The program {Spelling.Quote(name)} has both '{one}' and '{other}'. Give only one.");
            }

            var time = entry["time"] is { } own ? Duration.ParseSum(own.AsText("time"), own.Span) : usual;
            var part = ReadOne(entry, (int)(entry["processors"]?.AsInteger("processors", 2, Embedding.MostProcessors) ?? 8), time, ref random);
            var (start, firstProcessor, firstBarrier) = (entry["start"]?.AsInteger("start", 0, Duration.Longest) ?? 0, lines.Count, barriers.Count);
            programs.Add(programs.Exists(each => each.Name == name) ? throw entry.Error($"Two programs are named {Spelling.Quote(name)}.") : new(name,
                lines.Count, part.Processors));
            barriers.AddRange(part.Barriers.Select(barrier =>
                new Barrier($"{name}.{barrier.Name}", Array.ConvertAll(barrier.Processors, each => each + firstProcessor), barrier.Span)));
            lines.AddRange(part.Lines.Select(line => new Line(Array.ConvertAll(line.Barriers, each => each + firstBarrier), line.Regions, start)));
            Embedding.CheckCount(barriers.Count, entry.Span);
            if (lines.Count > Embedding.MostProcessors)
            {
                throw entry.Error($"The programs take more processors than the limit of {Embedding.MostProcessors}.");
            }
        }

        return new Embedding(barriers, lines) { Programs = programs };
    }
}
