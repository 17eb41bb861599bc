using Latticework.Engine.Designs;

namespace Latticework.Engine.Barrier;

/// <summary>Reads <c>code</c>: a line of times and barrier names for each processor.</summary>
internal static class CodeReader
{
    /// <returns>Its barriers are listed by first mention.</returns>
    public static Embedding Read(YamlValue code)
    {
        var written = code.AsList("code");
        var uses = new OrderedDictionary<(string Name, int Use), (List<int> Processors, SourceSpan? Span)>();
        var counts = new List<Dictionary<string, int>>();
        var lines = new List<Line>();
        foreach (var (processor, line) in written.Index())
        {
            var (barriers, regions, region, count) = (new List<int>(), new List<Duration[]>(), new List<Duration>(), new Dictionary<string, int>());
            foreach (var (token, offset) in Duration.Tokens(TextOf(line)))
            {
                var span = Place(line, offset, token.Length);
                if (Duration.IsMeant(token))
                {
                    region.Add(Duration.Parse(token, span));
                    continue;
                }

                uses.TryAdd((token, count[token] = count.GetValueOrDefault(token) + 1), ([], span), out var index);
                Embedding.CheckCount(uses.Count, span);
                uses.GetAt(index).Value.Processors.Add(processor);
                barriers.Add(index);
                regions.Add([.. region]);
                region.Clear();
            }

            counts.Add(count);
            lines.Add(new Line([.. barriers], [.. regions, [.. region]]));
        }

        foreach (var ((name, use), (processors, span)) in uses)
        {
            var first = uses[(name, 1)].Processors;
            if (processors.Count < first.Count)
            {
                var fewer = first.Except(processors).First();
                throw new DesignException(
                    $"The barrier {Spelling.Quote(name)} is used unequally often: {counts[processors[0]][name]} times by processor {processors[0]}, "
                        + $"and {use - 1} by processor {fewer}.",
                    span);
            }

            if (processors.Count < 2)
            {
                var others = uses.Keys.Select(key => key.Name).Where(other => other != name);
                throw new DesignException(
                    $"Only processor {processors[0]} has the barrier {Spelling.Quote(name)}, and a barrier needs at least two processors."
                        + Spelling.DidYouMean(name, others),
                    span);
            }
        }

        return new Embedding([.. uses.Select(use =>
            new Barrier(use.Key.Use == 1 ? use.Key.Name : $"{use.Key.Name}#{use.Key.Use}", [.. use.Value.Processors], use.Value.Span))], lines);
    }

    private static string TextOf(YamlValue line) =>
        line.IsNull ? "" : line is YamlList tokens ? string.Join(", ", tokens.Items.Select(token => token.AsText("code"))) : line.AsText("code");

    /// <summary>A token's own place, where the line is written on one line with no escapes; otherwise the line's.</summary>
    private static SourceSpan? Place(YamlValue line, int offset, int length) =>
        line is YamlScalar { Span: { } span } scalar && span.Line == span.EndLine && span.EndColumn - span.Column - scalar.Text.Length is 0 or 2
            ? SourceSpan.At(span.File, span.Line, span.Column + offset + (scalar.Plain ? 0 : 1), length)
            : line.Span;
}
