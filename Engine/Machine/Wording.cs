namespace Latticework.Engine.Machine;

/// <summary>Words that the lab's warnings and views share.</summary>
internal static class Wording
{
    private const int MostNamed = 6;

    /// <summary>"process 2", "processes 0, 1 and 5", or the first few and how many more.</summary>
    public static string Processes(IReadOnlyList<int> ids) => ids.Count switch
    {
        1 => $"process {ids[0]}",
        <= MostNamed => $"processes {string.Join(", ", ids.SkipLast(1))} and {ids[^1]}",
        _ => $"processes {string.Join(", ", ids.Take(MostNamed - 1))} and {ids.Count - MostNamed + 1} more",
    };

    /// <summary>A warning for each line, made from the words for the processes there.</summary>
    public static IEnumerable<Diagnostic> ByLine(IEnumerable<(int Process, SourceSpan Span)> places, Func<string, string> message) => places
        .GroupBy(place => (place.Span.File, place.Span.Line))
        .Select(line => Diagnostic.Warning(message(Processes([.. line.Select(place => place.Process).Distinct().Order()])), line.First().Span));
}
