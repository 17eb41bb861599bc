using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Sources;

/// <summary>
/// Reads a trace, one request a line.
/// A first line of column names is skipped. If it has the usual names, it says which column is which, and other columns are ignored.
/// </summary>
internal sealed class TraceReader(SourceText text, int ports)
{
    private const long LastCycle = (1L << 53) - 1;
    private static readonly string[] FieldNames = ["cycle", "source", "op", "address", "value"];

    private static readonly (string Word, Operation Operation)[] Operations =
    [
        ("load", Operation.Load), ("read", Operation.Load), ("r", Operation.Load),
        ("store", Operation.Store), ("write", Operation.Store), ("w", Operation.Store), ("swap", Operation.Store),
        ("fetch-add", Operation.FetchAdd), ("faa", Operation.FetchAdd),
    ];

    private readonly TraceLines line = new(text);
    private int[] columnOf = [0, 1, 2, 3, 4];
    private int columns = FieldNames.Length;

    private enum Field
    {
        Cycle,
        Source,
        Op,
        Address,
        Value,
    }

    /// <param name="namedAt">Where the design gives or names the trace.</param>
    /// <exception cref="DesignException">A line is wrong, or there is no request.</exception>
    public static Trace Read(SourceText text, int ports, SourceSpan namedAt) =>
        new TraceReader(text, ports).ReadLines() is { Length: > 0 } lines
            ? new Trace(lines)
            : throw new DesignException("The trace has no request.", namedAt);

    private TraceLine[] ReadLines()
    {
        var lines = new List<TraceLine>(Math.Min(text.Text.AsSpan().Count('\n') + 1, Trace.MostLines));
        bool mayBeHeader = true;
        line.SkipTitle(FieldNames[..^1]);
        while (line.MoveNext())
        {
            if (lines.Count == Trace.MostLines)
            {
                throw line.Error(0, $"a trace may hold at most {Trace.MostLines} requests.");
            }

            if (!mayBeHeader || !TryReadHeader())
            {
                lines.Add(ReadRequest());
            }

            mayBeHeader = false;
        }

        return [.. lines];
    }

    private bool TryReadHeader()
    {
        if (line.AsHeader() is not { } names)
        {
            return false;
        }

        int[] found = [.. FieldNames.Select(name => Array.IndexOf(names, name))];
        if (!found.Contains(-1))
        {
            (columnOf, columns) = (found, line.FieldCount);
        }
        else if (found[..^1].Order().SequenceEqual(columnOf[..^1]))
        {
            columnOf = [.. found[..^1], columnOf[^1]];
        }

        return true;
    }

    private TraceLine ReadRequest()
    {
        long cycle = Number(Field.Cycle, 0, LastCycle);
        int source = (int)Number(Field.Source, 0, ports - 1);
        var operation = ReadOperation();
        long address = Number(Field.Address, 0, long.MaxValue);
        long operand = line[columnOf[(int)Field.Value]].IsEmpty
            ? (operation == Operation.FetchAdd ? 1 : 0)
            : Number(Field.Value, long.MinValue, long.MaxValue);
        return line.FieldCount > columns
            ? throw line.Error(columns, $"nothing may follow the value, but {Spelling.Quote(line[line.FieldCount - 1])} does.")
            : new TraceLine(cycle, address, operation == Operation.Load ? 0 : operand, source, operation);
    }

    private Operation ReadOperation()
    {
        var written = Required(Field.Op);
        foreach (var (word, operation) in Operations)
        {
            if (written.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return operation;
            }
        }

        string hint = Spelling.DidYouMean(written.ToString(), Operations.Select(each => each.Word).Where(word => word.Length > 1));
        throw line.Error(columnOf[(int)Field.Op], $"the op must be load, store or fetch-add, not {Spelling.Quote(written)}.{hint}");
    }

    private long Number(Field field, long min, long max)
    {
        var written = Required(field);
        bool negative = written[0] == '-';
        long number;
        bool read;
        if (written[(negative || written[0] == '+' ? 1 : 0)..] is ['0', 'x' or 'X', .. var digits])
        {
            // Sixteen hexadecimal digits are a 64-bit pattern, as a memory dump would print a negative value.
            read = long.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out number)
                && (!negative || number is >= 0 or long.MinValue);
            number = negative ? unchecked(-number) : number;
        }
        else
        {
            // Data frames write 5.0 in a column that has gaps.
            read = long.TryParse(
                written is [.. var whole, '.', '0'] ? whole : written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);
        }

        if (read && number >= min && number <= max)
        {
            return number;
        }

        string range = min < 0 ? "that fits in 64 signed bits" : $"from 0 to {max}";
        throw line.Error(columnOf[(int)field], $"the {FieldNames[(int)field]} must be a whole number {range}, not {Spelling.Quote(written)}.");
    }

    private ReadOnlySpan<char> Required(Field field) =>
        line[columnOf[(int)field]] is { IsEmpty: false } written
            ? written
            : throw line.Error(columnOf[(int)field], $"the {FieldNames[(int)field]} is missing.");
}
