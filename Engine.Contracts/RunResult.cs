namespace Latticework.Contracts;

/// <summary>What a run gives. A value is a number, a string or a boolean; a table's cell may also be a list of those.</summary>
public sealed class RunResult
{
    public string? Lab { get; set; }

    public OrderedDictionary<string, object> Metrics { get; } = [];

    public OrderedDictionary<string, Table> Tables { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    public bool Failed => Diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error);

    /// <summary>Sets a metric. Null, NaN and the infinities (a mean of nothing) leave it absent.</summary>
    public void Set(string metric, object? value)
    {
        if (Values.IsPresent(value))
        {
            Metrics[metric] = value;
        }
    }

    /// <summary>A metric as a number, or null where it is absent or is not one.</summary>
    public double? Number(string metric) => Values.AsNumber(Metrics.GetValueOrDefault(metric));

    public Table AddTable(string name, params string[] columns) => Tables[name] = new Table(columns);
}

/// <summary>Flat rows under named columns. A cell that is null or NaN is absent.</summary>
public sealed class Table(IReadOnlyList<string> columns)
{
    private readonly List<object?[]> rows = [];

    public IReadOnlyList<string> Columns { get; } = columns;

    public IReadOnlyList<object?[]> Rows => rows;

    public object? this[int row, string column] => IndexOf(column) is var index and >= 0 ? rows[row][index] : null;

    public void Add(params object?[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, Columns.Count);
        rows.Add(cells);
    }

    public IEnumerable<object?> Column(string name) => Enumerable.Range(0, rows.Count).Select(row => this[row, name]);

    private int IndexOf(string column)
    {
        var index = Columns.Count - 1;
        while (index >= 0 && Columns[index] != column)
        {
            index--;
        }

        return index;
    }
}
