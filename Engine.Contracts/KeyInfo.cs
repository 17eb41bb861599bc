namespace Latticework.Contracts;

public enum KeyKind
{
    Integer,
    Number,
    Flag,
    Choice,

    /// <summary>One line of text.</summary>
    Text,

    /// <summary>The name of a file beside the design.</summary>
    File,

    /// <summary>A list, a mapping or many lines, which is edited in the source.</summary>
    Structure,
}

/// <summary>A design key, or a program's parameter, as forms, completion, the JSON Schema and the manual know it.</summary>
/// <param name="Name">Dotted where the key is nested.</param>
public sealed record KeyInfo(string Name, KeyKind Kind, string Label, string Help)
{
    /// <summary>The form's section.</summary>
    public string Group { get; init; } = "";

    /// <summary>The default as a design would write it, or null where there is none or it depends on other keys.</summary>
    public string? Default { get; init; }

    /// <summary>How a form writes those choices that are names or initials, such as "Beneš" and "ADM". The others are written as words.</summary>
    public IReadOnlyDictionary<string, string>? Spellings { get; init; }

    /// <summary>In words, a default that depends on other keys.</summary>
    public string? DefaultNote { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>A choice's values; for other kinds, words that may stand in place of the value, such as <c>unbounded</c>.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The key also takes values that <see cref="Choices"/> does not list.</summary>
    public bool OpenEnded { get; init; }

    /// <summary>The values that a slider stops at. Without them it covers the range, where that is small enough.</summary>
    public IReadOnlyList<double> Stops { get; init; } = [];

    public string? Unit { get; init; }

    /// <summary>A share that the form shows in percent.</summary>
    public bool Percent { get; init; }

    /// <summary>A change applies to the run in progress.</summary>
    public bool Live { get; init; }

    /// <summary>Worked out from other values: shown, and not edited.</summary>
    public bool Derived { get; init; }
}

/// <summary>What the editor needs to colour, complete and explain a lab's own language, which has C's comments, strings and numbers.</summary>
public sealed record LanguageInfo(string Id, IReadOnlyList<string> Extensions, IReadOnlyList<string> Keywords, IReadOnlyList<WordInfo> BuiltIns)
{
    /// <summary>It has an assembler's comments, after ';', and any letter case.</summary>
    public bool IsAssembly { get; init; }

    /// <summary>A second language of the lab, for files with its extensions, and for an inline <c>program</c> whose <c>language</c> is its id.</summary>
    public LanguageInfo? Other { get; init; }
}

/// <param name="Svg">A small drawing to show beside the help.</param>
public sealed record WordInfo(string Name, string Signature, string Help, string? Svg = null);

/// <summary>A key or a parameter, and its value as the design gives it; null where the default holds.</summary>
public sealed record Field(KeyInfo Key, string? Value);
