using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Sources;

/// <summary>
/// Reads a trace: one request a line, its fields apart by blanks, tabs, commas or semicolons, and quoted if a spreadsheet saw fit.
/// A first line of column names is skipped. If it has the usual names, it says which column is which, and other columns are ignored.
/// </summary>
internal sealed class TraceReader(SourceText text, int ports)
{
    private const int MostColumns = 64;
    private const long LastCycle = (1L << 53) - 1;
    private static readonly string[] FieldNames = ["cycle", "source", "op", "address", "value"];

    private static readonly (string Word, Operation Operation)[] Operations =
    [
        ("load", Operation.Load), ("read", Operation.Load), ("r", Operation.Load),
        ("store", Operation.Store), ("write", Operation.Store), ("w", Operation.Store), ("swap", Operation.Store),
        ("fetch-add", Operation.FetchAdd), ("faa", Operation.FetchAdd),
    ];

    /// <summary>What a spreadsheet writes for a failed formula. Taken for a comment, it would silently lose a request or its value.</summary>
    private static readonly string[] CellErrors = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"];

    /// <summary>The present line's fields, as places in the text.</summary>
    private readonly (int Start, int Length)[] fields = new (int, int)[MostColumns];
    private int[] columnOf = [0, 1, 2, 3, 4];
    private int columns = FieldNames.Length;
    private int fieldCount;
    private int lineNumber;
    private int lineStart;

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
        foreach (var range in text.Text.AsSpan().Split('\n'))
        {
            lineNumber++;
            lineStart = range.Start.Value;
            SplitFields(range.End.Value);
            if (fieldCount == 0 || (lineNumber == 1 && Column(0).StartsWith("sep=", StringComparison.OrdinalIgnoreCase)))
            {
                continue;
            }

            if (lines.Count == Trace.MostLines)
            {
                throw Error(0, $"a trace may hold at most {Trace.MostLines} requests.");
            }

            if (!mayBeHeader || !TryReadHeader())
            {
                lines.Add(ReadRequest());
            }

            mayBeHeader = false;
        }

        return [.. lines];
    }

    private void SplitFields(int end)
    {
        string all = text.Text;
        int count = 0;
        bool awaitsField = true;
        fieldCount = 0;
        for (int at = lineStart; at < end && (all[at] != '#' || IsCellError(at)) && fieldCount < fields.Length;)
        {
            int start = at;
            at += all[at] == '#' ? 1 : 0;
            while (at < end && all[at] is not (',' or ';' or '"' or '#') && !char.IsWhiteSpace(all[at]))
            {
                at++;
            }

            if (at > start)
            {
                count = Math.Min(count, fields.Length - 1);
                fields[count++] = (start, at - start);
                fieldCount = count;
                awaitsField = false;
            }
            else if (all[at++] is ',' or ';')
            {
                // Two commas in a row leave a field empty; reading the next one in its place would be a silent misread.
                if (awaitsField && count < fields.Length)
                {
                    fields[count++] = (start, 0);
                }

                awaitsField = true;
            }
        }
    }

    private bool IsCellError(int at) => Array.Exists(CellErrors, error => text.Text.AsSpan(at).StartsWith(error, StringComparison.Ordinal));

    private bool TryReadHeader()
    {
        string[] names = [.. Enumerable.Range(0, fieldCount).Select(column => Column(column).ToString().ToLowerInvariant())];
        if (names.Any(name => name is [>= '0' and <= '9' or '-' or '+', ..]))
        {
            return false;
        }

        int[] found = [.. FieldNames.Select(name => Array.IndexOf(names, name))];
        if (!found.Contains(-1))
        {
            (columnOf, columns) = (found, fieldCount);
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
        long operand = Column(columnOf[(int)Field.Value]).IsEmpty
            ? (operation == Operation.FetchAdd ? 1 : 0)
            : Number(Field.Value, long.MinValue, long.MaxValue);
        return fieldCount > columns
            ? throw Error(columns, $"nothing may follow the value, but {Spelling.Quote(Column(fieldCount - 1))} does.")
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
        throw Error(columnOf[(int)Field.Op], $"the op must be load, store or fetch-add, not {Spelling.Quote(written)}.{hint}");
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
        throw Error(columnOf[(int)field], $"the {FieldNames[(int)field]} must be a whole number {range}, not {Spelling.Quote(written)}.");
    }

    private ReadOnlySpan<char> Required(Field field) =>
        Column(columnOf[(int)field]) is { IsEmpty: false } written
            ? written
            : throw Error(columnOf[(int)field], $"the {FieldNames[(int)field]} is missing.");

    private ReadOnlySpan<char> Column(int column) => column < fieldCount ? text.Text.AsSpan(fields[column].Start, fields[column].Length) : [];

    private DesignException Error(int column, string problem)
    {
        var (start, length) = fields[Math.Min(column, fieldCount - 1)];
        return new DesignException($"In the trace, line {lineNumber}: {problem}", text.Span(lineNumber, start - lineStart + 1, Math.Max(1, length)));
    }
}
