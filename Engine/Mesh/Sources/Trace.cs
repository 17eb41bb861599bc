using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Sources;

internal readonly record struct TraceLine(long Cycle, int Source, int Destination, int Length);

/// <summary>Messages to send, one a line. A first line of column names is skipped, and if it has the usual ones it says which column is which.</summary>
internal sealed class Trace : IShared
{
    public const int MostLines = 10_000_000;

    private const long LastCycle = (1L << 53) - 1;
    private const int LongestMessage = 1_000_000;

    private static readonly string[] FieldNames = ["cycle", "source", "destination", "length"];

    /// <summary>The column of each field, and how many columns there are.</summary>
    private readonly int[] columnOf;
    private readonly int columns;
    private long horizon;

    private Trace(List<TraceLine> lines, int[] columnOf, int columns)
    {
        (Lines, this.columnOf, this.columns) = (lines, columnOf, columns);
        ByAge = [.. Enumerable.Range(0, lines.Count)];
        if (Enumerable.Range(1, lines.Count - 1).Any(line => lines[line - 1].Cycle > lines[line].Cycle))
        {
            ByAge = [.. ByAge.OrderBy(line => lines[line].Cycle)];
        }
    }

    /// <summary>In the order written.</summary>
    public IReadOnlyList<TraceLine> Lines { get; }

    /// <summary>Indices of the lines, by cycle and then in the order written.</summary>
    public int[] ByAge { get; }

    /// <param name="namedAt">Where the design gives or names the trace.</param>
    /// <exception cref="DesignException">A line is wrong, or there is no message.</exception>
    public static Trace Read(SourceText text, int nodes, SourceSpan namedAt, Budget budget)
    {
        var (line, lines) = (new TraceLines(text), new List<TraceLine>());
        int[] columnOf = [0, 1, 2, 3];
        int columns = columnOf.Length;
        line.SkipTitle(FieldNames);
        for (bool first = true; line.MoveNext(); first = false)
        {
            budget.Check();
            if (first && line.AsHeader() is { } names)
            {
                int[] named = [.. FieldNames.Select(name => Array.IndexOf(names, name))];
                (columnOf, columns) = named.Contains(-1) ? (columnOf, columns) : (named, names.Length);
                continue;
            }

            long Field(int field, long min, long max) => Number(line, columnOf[field], FieldNames[field], min, max);
            lines.Add(lines.Count < MostLines
                ? new TraceLine(Field(0, 0, LastCycle), (int)Field(1, 0, nodes - 1), (int)Field(2, 0, nodes - 1), (int)Field(3, 1, LongestMessage))
                : throw line.Error(0, "the limit for a trace is 10 million messages."));
            if (line.FieldCount > columns)
            {
                throw line.Error(columns, $"nothing may follow the length, but {Spelling.Quote(line[line.FieldCount - 1])} does.");
            }
        }

        return lines.Count > 0 ? new Trace(lines, columnOf, columns) : throw new DesignException("The trace has no message.", namedAt);
    }

    public static void Write(IEnumerable<TraceLine> lines, Stream output)
    {
        using var writer = new StreamWriter(output, leaveOpen: true);
        writer.Write($"{string.Join(' ', FieldNames)}\n");
        foreach (var line in lines)
        {
            writer.Write(Written(line));
        }
    }

    public static string Written(TraceLine line) =>
        string.Create(CultureInfo.InvariantCulture, $"{line.Cycle} {line.Source} {line.Destination} {line.Length}\n");

    /// <summary>A line to add to this trace's own text, whose columns may be in another order.</summary>
    public string InOwnColumns(TraceLine line)
    {
        long[] fields = [line.Cycle, line.Source, line.Destination, line.Length];
        return Values.Exact(Enumerable.Range(0, columns).Select(column => fields.ElementAtOrDefault(Array.IndexOf(columnOf, column)))) + "\n";
    }

    /// <summary>How many cycles the trace would take if no message met another.</summary>
    public long Horizon(Routes routes) => horizon = horizon > 0
        ? horizon
        : 1 + Lines.Max(line => line.Cycle + (long)routes.Network.Delays.LoneLatency(routes.Hops(line.Source, line.Destination), line.Length));

    private static long Number(TraceLines line, int column, string name, long min, long max)
    {
        // Data frames write 5.0 in a column that has gaps.
        var written = line[column];
        var digits = written is [.. var whole, '.', '0'] ? whole : written;
        if (long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number >= min && number <= max)
        {
            return number;
        }

        string problem = written.IsEmpty ? "is missing" : $"must be a whole number from {min} to {max}, not {Spelling.Quote(written)}";
        throw line.Error(column, $"the {name} {problem}.");
    }
}
