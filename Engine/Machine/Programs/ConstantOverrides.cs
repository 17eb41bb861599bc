using Latticework.Engine.Designs;

namespace Latticework.Engine.Machine.Programs;

/// <summary>The design's <c>constants</c>, which replace values that a program gives.</summary>
internal sealed class ConstantOverrides(YamlMap? given)
{
    private readonly Dictionary<string, YamlValue> values = (given?.Entries ?? [])
        .Where(entry => !entry.Value.IsNull)
        .DistinctBy(entry => entry.Key.Text)
        .ToDictionary(entry => entry.Key.Text, entry => entry.Value);

    private readonly Dictionary<string, WordType?> declared = [];

    /// <summary>Any int, or a 32-bit mask written without a sign.</summary>
    public static long ReadInt(YamlValue value, string what) => value is YamlScalar { Text: "true" or "false" } flag
        ? (flag.Text == "true" ? 1 : 0)
        : (int)value.AsInteger(what, int.MinValue, uint.MaxValue);

    /// <summary>Notes that the program has such a constant, and gives its value in this design.</summary>
    /// <param name="typed">False for a <c>#define</c>, which becomes a double if it is given a fraction.</param>
    public Constant Declare(string name, Constant written, bool typed)
    {
        declared[name] = typed ? written.Type : null;
        return values.GetValueOrDefault(name) switch
        {
            YamlScalar { Text: "true" or "false" } flag => Constant.Int(ReadInt(flag, name)).As(written.Type),
            YamlScalar whole when written.Type == WordType.Int && whole.Integer() is { } value => Constant.Int(value),
            YamlScalar real when (!typed || written.Type == WordType.Real) && real.Number() is { } value => new Constant(WordType.Real, Word.Of(value)),
            _ => written,
        };
    }

    /// <summary>Throws for a name that the program has not declared, or a value that does not suit its constant.</summary>
    public void Check()
    {
        foreach (var (key, value) in given?.Entries.Where(entry => !entry.Value.IsNull) ?? [])
        {
            if (!declared.TryGetValue(key.Text, out var type))
            {
                throw new DesignException(
                    $"'constants' names {Spelling.Quote(key.Text)}, and the program has no such constant.{Spelling.DidYouMean(key.Text, declared.Keys)}",
                    key.Span ?? value.Span);
            }

            string what = $"constants.{key.Text}";
            bool whole = type == WordType.Int || value is YamlScalar { Text: "true" or "false" }
                || (type is null && (value as YamlScalar)?.Integer() is not null);
            _ = whole ? ReadInt(value, what) : value.AsNumber(what);
        }
    }
}
