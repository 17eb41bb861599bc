using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>
/// Reads two names a line. A row of the usual column names near the top marks a spreadsheet's table: what is above it is a title, and
/// only that row's separator parts the names below.
/// </summary>
internal sealed class EdgeListReader(SourceText text, CustomGraph graph, Budget budget)
{
    private const int LastHeaderLine = 5;
    private const string AnySeparator = " \t,;\u00A0";

    private static readonly string[] Headers =
        ["from to", "source target", "source destination", "src dst", "src dest", "node1 node2", "node_1 node_2", "fromnodeid tonodeid"];

    /// <summary>Whether a text begins as a table of links.</summary>
    public static bool HasHeader(string start) => FindHeader(start).Line > 0;

    public void Read()
    {
        var (header, separators) = FindHeader(text.Text);
        int number = 0;
        foreach (var range in text.Text.AsSpan().Split('\n'))
        {
            budget.Check();
            var line = text.Text.AsSpan(range);
            if (++number <= header)
            {
                continue;
            }

            switch (TakeName(ref line, separators), TakeName(ref line, separators))
            {
                case ({ } from, { } to):
                    graph.AddLink(from, to);
                    break;
                case (null, { } second):
                    throw graph.Error(text, number, 1, $"a link needs two names, and the one before {Spelling.Quote(second)} is missing.");
                case ({ } lone, null) when !(number == 1 && lone.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)):
                    throw graph.Error(text, number, 1, $"a link needs two names, and there is only {Spelling.Quote(lone)}.");
            }
        }
    }

    /// <returns>Its line, or 0; and what parts the names.</returns>
    private static (int Line, string Separators) FindHeader(string text)
    {
        var lines = text.AsSpan().Split('\n');
        for (int number = 1; number <= LastHeaderLine && lines.MoveNext(); number++)
        {
            var whole = text.AsSpan(lines.Current).Trim();
            var line = whole;
            if (Headers.Contains($"{TakeName(ref line, AnySeparator)} {TakeName(ref line, AnySeparator)}", StringComparer.OrdinalIgnoreCase))
            {
                return (number, whole.IndexOfAny(",;\t") is var at and >= 0 ? whole[at].ToString() : AnySeparator);
            }
        }

        return (0, AnySeparator);
    }

    /// <summary>The line's next name, which a spreadsheet may have quoted. Null at its end or at a comment.</summary>
    private static string? TakeName(ref ReadOnlySpan<char> line, string separators)
    {
        // In a table an empty cell is a missing name, and the next cell must not take its place.
        line = separators == AnySeparator ? line.TrimStart(AnySeparator) : line.TrimStart(" \u00A0");
        if (line is [] or ['#', ..])
        {
            return null;
        }

        int closing = line[0] == '"' ? line[1..].IndexOf('"') : -1;
        int length = closing >= 0 ? closing + 2 : line.IndexOfAny([.. separators, '#']) is var end and >= 0 ? end : line.Length;
        var name = (closing >= 0 ? line.Slice(1, closing) : line[..length]).Trim();
        line = line[length..].TrimStart(' ');
        line = line is [var next, ..] && separators.Contains(next, StringComparison.Ordinal) ? line[1..] : line;
        return name.IsEmpty ? null : name.ToString();
    }
}
