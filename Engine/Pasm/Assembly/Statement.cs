using System.Text.RegularExpressions;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>A stretch of one line, which knows its place.</summary>
/// <param name="Line">From 0, as is <paramref name="Column"/>.</param>
internal readonly record struct Piece(string Text, SourceText Source, int Line, int Column)
{
    public SourceSpan Span => Source.Span(Line + 1, Column + 1, Math.Max(1, Text.Length));

    public string Lower => Text.ToLowerInvariant();

    public string Quoted => Spelling.Quote(Text);

    /// <summary>A part of it, less the blanks at its ends.</summary>
    public Piece Slice(int start, int length)
    {
        string part = Text.Substring(start, length).TrimStart();
        return this with { Text = part.TrimEnd(), Column = Column + start + length - part.Length };
    }

    public Piece From(int start) => Slice(start, Text.Length - start);

    public Piece Of(Group group) => Slice(group.Index, group.Length);

    public DesignException Error(string message) => new(message, Span);

    /// <summary>Its parts between the commas that are outside brackets; none if it is empty.</summary>
    public List<Piece> Split()
    {
        var (parts, depth, start) = (new List<Piece>(), 0, 0);
        for (int at = 0; at <= Text.Length && Text.Length > 0; at++)
        {
            if (at == Text.Length || (Text[at] == ',' && depth == 0))
            {
                parts.Add(Slice(start, at - start));
                start = at + 1;
            }
            else
            {
                depth += Text[at] switch { '(' => 1, ')' => -1, _ => 0 };
            }
        }

        return parts;
    }
}

/// <summary>A line, taken apart: <c>[label:] [[cu] mnemonic[.size] operands]</c>. The parts that it lacks are empty.</summary>
/// <param name="Body">All that follows the label.</param>
internal sealed partial record Statement(Piece Label, Piece Body, bool OnControlUnit, Piece Mnemonic, Piece Suffix, Piece Operands)
{
    /// <summary>The size that the suffix names, in bytes.</summary>
    public int Size => Suffix.Lower switch
    {
        "b" => 1,
        "w" or "" => 2,
        "l" => 4,
        _ => throw Suffix.Error($"A size is .b, .w or .l, not {Suffix.Quoted}."),
    };

    public static Statement Read(SourceText source, int line, string text)
    {
        var whole = new Piece(text.TrimStart().StartsWith('*') ? "" : text.Split(';')[0], source, line, 0);
        var groups = Parts().Match(whole.Text).Groups;
        return new Statement(
            whole.Of(groups["label"]), whole.Of(groups["body"]), groups["cu"].Success, whole.Of(groups["mnemonic"]), whole.Of(groups["size"]),
            whole.Of(groups["operands"]));
    }

    [GeneratedRegex(
        @"^\s*(?:(?<label>[a-z_]\w*)(?:\s*:|(?=\s+equ\s)))?\s*(?<body>(?<cu>cu\s+(?=\S))?(?<mnemonic>[^\s.]*)(?:\.(?<size>\w*))?(?<operands>.*))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex Parts();
}
