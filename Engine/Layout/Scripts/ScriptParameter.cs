using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Layout;

/// <summary>A <c>param</c> as a run met it.</summary>
internal sealed record ScriptParameter(string Name, Value Value, long? Low, long? High)
{
    private const int MostStops = 128;

    /// <summary>Chooses between the default and what was set, and checks the range.</summary>
    public static ScriptParameter Of(ParamStatement statement, Value fallback, Value low, Value high, Override? set)
    {
        var name = statement.Name.Text;
        if (fallback.Reference is not (null or string)
            || (statement.Low is not null && (fallback.Reference ?? low.Reference ?? high.Reference) is not null))
        {
            throw new DesignException(
                $"The parameter '{name}' must be {(statement.Low is null ? "an integer or a string" : "an integer, as must its range")}.");
        }

        var value = set is null ? fallback : fallback.Reference is string ? new Value(Text(set)) : new Value(Integer(set));
        if (statement.Low is null)
        {
            return new ScriptParameter(name, value, null, null);
        }

        return value.Integer >= low.Integer && value.Integer <= high.Integer
            ? new ScriptParameter(name, value, low.Integer, high.Integer)
            : throw new DesignException($"The parameter '{name}' is {value}, which is out of its range {low}..{high}.");
    }

    /// <summary>
    /// A script's text with a parameter's default rewritten. Text that does not parse, or lacks the parameter, comes back as it is.
    /// </summary>
    public static string Rewrite(SourceText source, string name, string value)
    {
        ParamStatement? parameter;
        try
        {
            parameter = Script.Compile(source).Parameters.FirstOrDefault(each => each.Name.Text == name);
        }
        catch (DesignException)
        {
            return source.Text;
        }

        if (parameter is not { DefaultSpan: var span })
        {
            return source.Text;
        }

        var number = parameter.Default is LiteralExpression { Token.Kind: TokenKind.String or TokenKind.Character }
            ? null
            : new YamlScalar(value).Integer();
        int Offset(int line, int column) => source.Text.Split('\n').Take(line - 1).Sum(text => text.Length + 1) + column - 1;
        var written = number is null ? Literal(Text(new Override(name, value))) : Values.Exact(number);
        return source.Text[..Offset(span.Line, span.Column)] + written + source.Text[Offset(span.EndLine, span.EndColumn)..];
    }

    /// <summary>A string as a script writes it.</summary>
    public static string Literal(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    /// <summary>About so many whole numbers, evenly spaced, with both ends.</summary>
    public static double[] EvenStops(long low, long high, int most)
    {
        var step = Math.Ceiling(((double)high - low + 1) / most);
        var stops = Enumerable.Range(0, most + 1).Select(stop => (Math.Floor(low / step) + stop) * step).Where(stop => stop > low && stop < high);
        return [.. stops.Prepend(low).Append(high).Distinct()];
    }

    public Field ToField() => new(
        new KeyInfo(Name, Value.Reference is string ? KeyKind.Text : KeyKind.Integer, Name, "A parameter of the script.")
        {
            Min = Low,
            Max = High,

            // The form's own slider doubles over a wide range, which suits only one that spans many powers of two.
            Stops = Low is { } low && High is { } high && (double)high - low > MostStops && (low < 0 || high < 16.0 * low) ? EvenStops(low, high, MostStops) : [],
        },
        Value.Reference is string text ? YamlScalar.Write(text) : Value.ToString());

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:x4}" : letter.ToString();

    private static long Integer(Override set) => new YamlScalar(Text(set)).Integer()
        ?? throw new DesignException($"The parameter '{set.Key}' must be an integer, not {Spelling.Quote(set.Value)}.");

    /// <summary>YAML's quotes are taken off; anything else is meant as it is written.</summary>
    private static string Text(Override set) =>
        set.Value is ['"', .., '"'] or ['\'', .., '\''] && set.Read() is YamlScalar scalar ? scalar.Text : set.Value;
}
