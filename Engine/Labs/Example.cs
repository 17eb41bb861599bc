using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

public enum Opening
{
    /// <summary>Playing where the lab has a clock, and otherwise at the end.</summary>
    Usual,
    Playing,
    Paused,
    End,
}

/// <summary>A design that ships with a lab, and how to show it. docs/architecture.md lists the keys of examples.yaml.</summary>
public sealed record Example(string Lab, string Id, string Title, string Group, Lazy<Design> Files)
{
    public Design Design => Files.Value;

    /// <summary>"lab/id".</summary>
    public string Path => $"{Lab}/{Id}";

    public IReadOnlyList<NotePart> Note { get; init; } = [];

    public IReadOnlyList<string> Featured { get; init; } = [];

    public Opening Opens { get; init; }

    /// <summary>The tick that it opens on.</summary>
    public long Tick { get; init; }

    /// <summary>The tick that the gallery shows, where that is not the opening one.</summary>
    public long? Preview { get; init; }

    /// <summary>Ticks a second.</summary>
    public double? Speed { get; init; }

    public string? View { get; init; }

    public IReadOnlyDictionary<string, string> Controls { get; init; } = new Dictionary<string, string>();

    /// <summary>The metrics that its sweep plots.</summary>
    public IReadOnlyList<string> Plot { get; init; } = [];

    public IReadOnlyList<Published> Published { get; init; } = [];
}

/// <summary>A value or a claim from a paper, and where a result has ours: a metric, or a column of the first row of a table that matches.</summary>
public sealed record Published(string What, string Source, string Paper, string Metric, string? Table, YamlMap? Where)
{
    public object? Find(RunResult result)
    {
        if ((Table ?? (Where is null ? null : "sweep")) is not { } name)
        {
            return result.Metrics.GetValueOrDefault(Metric);
        }

        var table = result.Tables.GetValueOrDefault(name);
        return Enumerable.Range(0, table?.Rows.Count ?? 0)
            .Where(row => (Where?.Entries ?? []).All(wanted => Values.Exact(table![row, wanted.Key.Text]) == Values.Exact(wanted.Value.ToCell())))
            .Select(row => table![row, Metric])
            .FirstOrDefault();
    }
}
