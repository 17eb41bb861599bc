using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Sources;

/// <param name="Cycle">When the request is created; for Fluent streams, its round.</param>
internal readonly record struct TraceLine(long Cycle, long Address, long Operand, int Source, Operation Operation)
{
    public Effect Effect => new(Operation, Operand);
}

/// <summary>The requests of a trace.</summary>
internal sealed class Trace : IShared
{
    public const int MostLines = 10_000_000;

    public Trace(TraceLine[] lines)
    {
        Lines = lines;
        ByAge = [.. Enumerable.Range(0, lines.Length)];
        int Compare(int a, int b) => (lines[a].Cycle, lines[a].Source, a).CompareTo((lines[b].Cycle, lines[b].Source, b));
        if (Enumerable.Range(1, lines.Length - 1).Any(line => Compare(line - 1, line) > 0))
        {
            Array.Sort(ByAge, Compare);
        }
    }

    /// <summary>In the order written.</summary>
    public TraceLine[] Lines { get; }

    /// <summary>Indices of the lines, by cycle, then source, then the order written.</summary>
    public int[] ByAge { get; }

    public static bool AreSame(Trace? a, Trace? b) => (a?.Lines).AsSpan().SequenceEqual(b?.Lines);

    public static string Word(Operation operation) => operation switch
    {
        Operation.Load => "load",
        Operation.Store => "store",
        _ => "fetch-add",
    };
}

/// <summary>Keeps every request of a run, to be written as a trace.</summary>
internal sealed class TraceRecorder
{
    private readonly List<TraceLine> lines = [];

    public void Add(TraceLine line)
    {
        if (lines.Count == Trace.MostLines)
        {
            throw new DesignException($"The run creates more than the {Trace.MostLines} requests that a trace may hold. Lower 'cycles' or 'load'.");
        }

        lines.Add(line);
    }

    public void Write(Stream output)
    {
        using var writer = new StreamWriter(output, leaveOpen: true);
        writer.Write("cycle source op address value\n");
        foreach (var (cycle, address, operand, source, operation) in lines)
        {
            writer.Write(string.Create(CultureInfo.InvariantCulture, $"{cycle} {source} {Trace.Word(operation)} {address}"));
            writer.Write(operation == Operation.Load ? "\n" : string.Create(CultureInfo.InvariantCulture, $" {operand}\n"));
        }
    }
}
