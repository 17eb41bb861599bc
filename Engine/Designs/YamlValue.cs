using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Latticework.Engine.Designs;

/// <summary>
/// A node of a YAML document, with its place. The <c>As…</c> methods read it as a type or throw a <see cref="DesignException"/>;
/// their <c>what</c> is the key's name, which begins the message.
/// </summary>
public abstract record YamlValue
{
    /// <summary>Null for a value that comes from no file, such as an override.</summary>
    public SourceSpan? Span { get; init; }

    /// <summary>Offsets into the text, for editing it.</summary>
    internal int Start { get; init; }

    internal int End { get; init; }

    public bool IsNull => this is YamlScalar { Plain: true, Text: "" or "~" or "null" or "Null" or "NULL" };

    /// <summary>The value on one line, as YAML.</summary>
    public abstract string ToFlow();

    public DesignException Error(string message) => new(message, Span);

    /// <summary>"'what' must be wanted, not this."</summary>
    public DesignException Mismatch(string what, string wanted, string hint = "") => Error($"'{what}' must be {wanted}, not {Describe()}.{hint}");

    public string AsText(string what) => this is YamlScalar scalar ? scalar.Text : throw Mismatch(what, "text");

    public IReadOnlyList<YamlValue> AsList(string what) => this is YamlList list ? list.Items : throw Mismatch(what, "a list, such as [a, b]");

    public YamlMap AsMap(string what) => this as YamlMap ?? throw Mismatch(what, "a mapping of keys to values");

    public bool AsFlag(string what) => (this as YamlScalar)?.Flag() ?? throw Mismatch(what, "true or false");

    public long AsInteger(string what, long min = long.MinValue, long max = long.MaxValue, string orElse = "") =>
        (this as YamlScalar)?.Integer() is { } value && value >= min && value <= max
            ? value
            : throw Mismatch(what, "a whole number" + Range(min == long.MinValue ? null : min, max == long.MaxValue ? null : max) + orElse);

    public double AsNumber(string what, double min = double.NegativeInfinity, double max = double.PositiveInfinity) =>
        (this as YamlScalar)?.Number() is { } value && value >= min && value <= max
            ? value
            : throw Mismatch(
                what,
                "a number" + Range(Values.IsPresent(min) ? min : null, Values.IsPresent(max) ? max : null),
                this is YamlScalar { Text: var text } && text.Contains(',') ? " Write decimals with a point." : "");

    /// <summary>The index of the value among the choices, whatever its letter case.</summary>
    public int AsChoice(string what, IReadOnlyList<string> choices)
    {
        var text = (this as YamlScalar)?.Text ?? "";
        for (var index = 0; index < choices.Count; index++)
        {
            if (choices[index].Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        throw Mismatch(what, Spelling.Either(choices), Spelling.DidYouMean(text, choices));
    }

    /// <summary>A scalar as text whose lines and columns lead back to the file.</summary>
    public SourceText AsSource(string what, string fallbackFile) => (this, Span) switch
    {
        (YamlScalar { BlockIndent: { } indent } block, { } span) => new(span.File, block.Text) { LinesBefore = span.Line, Indent = indent },
        _ => new(Span?.File ?? fallbackFile, AsText(what).ReplaceLineEndings("\n")) { Whole = Span ?? SourceSpan.WholeFile(fallbackFile) },
    };

    /// <summary>The value as a cell of a result's table.</summary>
    public object? ToCell() => this switch
    {
        _ when IsNull => null,
        YamlScalar { Plain: true, Text: "true" or "false" or "True" or "False" } scalar => scalar.Flag(),
        YamlScalar { Plain: true } scalar when !scalar.Text.Contains('.') && scalar.Integer() is { } whole => whole,
        YamlScalar { Plain: true } scalar when scalar.Number() is { } number => number,
        YamlScalar scalar => scalar.Text,
        YamlList list when list.Items.All(item => item is YamlScalar) => list.Items.Select(item => item.ToCell()).ToArray(),
        _ => ToFlow(),
    };

    private static string Range(object? min, object? max) => (min, max) switch
    {
        (null, null) => "",
        (_, null) => $" of at least {Values.Exact(min)}",
        (null, _) => $" of at most {Values.Exact(max)}",
        _ => $" from {Values.Exact(min)} to {Values.Exact(max)}",
    };

    private string Describe() => this switch
    {
        _ when IsNull => "empty",
        YamlScalar scalar => Spelling.Quote(scalar.Text),
        YamlList => "a list",
        _ => "a mapping",
    };
}

/// <param name="Plain">Written without quotes or a block mark.</param>
public sealed record YamlScalar(string Text, bool Plain = true) : YamlValue
{
    /// <summary>For a literal block (<c>|</c>), how far its lines are indented.</summary>
    internal int? BlockIndent { get; init; }

    /// <summary>Any text as a YAML scalar that reads back as that text.</summary>
    public static string Write(string text) =>
        text.Length > 0 && char.IsAsciiLetterOrDigit(text[0]) && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./".Contains(letter))
            && !new YamlScalar(text).IsNull
            ? text
            : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public override string ToFlow() => Plain && !Text.Any(",[]{}\n".Contains) ? Text : Write(Text);

    public bool? Flag() => Text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => null,
    };

    /// <summary>Decimal or 0x hexadecimal, with any underscores; also 1e6 and 64.0.</summary>
    public long? Integer()
    {
        var digits = Text.Replace("_", "", StringComparison.Ordinal);
        if (long.TryParse(digits, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        var negative = digits.StartsWith('-');
        if (digits.AsSpan(negative ? 1 : 0) is ['0', 'x' or 'X', .. var hex])
        {
            return ulong.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var size)
                && size <= (ulong)long.MaxValue + (negative ? 1UL : 0)
                ? (negative ? -(long)size : (long)size)
                : null;
        }

        return Decimal() is { } number && double.IsInteger(number) && Math.Abs(number) <= 1L << 53 ? (long)number : null;
    }

    public double? Number() => Decimal() ?? Integer();

    private double? Decimal() =>
        double.TryParse(Text.Replace("_", "", StringComparison.Ordinal), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : null;
}

public sealed record YamlList(IReadOnlyList<YamlValue> Items) : YamlValue
{
    internal bool Flow { get; init; }

    public override string ToFlow() => $"[{string.Join(", ", Items.Select(item => item.ToFlow()))}]";
}

public sealed record YamlEntry(YamlScalar Key, YamlValue Value);

public sealed record YamlMap(IReadOnlyList<YamlEntry> Entries) : YamlValue
{
    internal bool Flow { get; init; }

    /// <summary>The value under a key, or null where it is absent or empty.</summary>
    public YamlValue? this[string key] => Entry(key)?.Value is { IsNull: false } value ? value : null;

    /// <summary>The entry of that spelling or, failing that, of that spelling in another letter case.</summary>
    public YamlEntry? Entry(string key)
    {
        YamlEntry? near = null;
        foreach (var entry in Entries)
        {
            if (entry.Key.Text == key)
            {
                return entry;
            }

            near ??= key.Length > 1 && entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase) ? entry : null;
        }

        return near;
    }

    /// <summary>The value at a dotted path.</summary>
    public YamlValue? At(string path) => path.IndexOf('.') is var dot and >= 0 ? (this[path[..dot]] as YamlMap)?.At(path[(dot + 1)..]) : this[path];

    /// <summary>This mapping with another value at a dotted path.</summary>
    public YamlMap With(string path, YamlValue value)
    {
        var parts = path.Split('.', 2);
        var old = Entry(parts[0]);
        var inner = parts.Length == 1 ? value : (old?.Value as YamlMap ?? new YamlMap([])).With(parts[1], value);
        var entry = new YamlEntry(old?.Key ?? new YamlScalar(parts[0]), inner);
        return this with { Entries = old is null ? [.. Entries, entry] : [.. Entries.Select(each => ReferenceEquals(each, old) ? entry : each)] };
    }

    /// <summary>Throws for a key that is not one of those given.</summary>
    public YamlMap Only(string what, params string[] keys) =>
        Entries.FirstOrDefault(entry => !keys.Contains(entry.Key.Text, StringComparer.OrdinalIgnoreCase))?.Key is { } unknown
            ? throw unknown.Error($"'{what}' has no key {Spelling.Quote(unknown.Text)}.{Spelling.DidYouMean(unknown.Text, keys)}")
            : this;

    public YamlValue Required(string what, string key) => this[key] ?? throw Error($"'{what}' needs the key '{key}'.");

    public override string ToFlow() => $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Key.ToFlow()}: {entry.Value.ToFlow()}"))}}}";
}
