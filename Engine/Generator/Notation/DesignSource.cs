using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>A main file and all that it imports, parsed. It does not depend on the values of parameters.</summary>
internal sealed class DesignSource
{
    public const string Extension = ".liem";

    private readonly Dictionary<string, string[]> lines = [];
    private readonly HashSet<string> imported = [];

    public DesignSource(DesignFiles files)
    {
        Files = files;
        imported.Add(files.Main);
        Parse(files.ReadText(files.Main));
        if (Views.Count == 0)
        {
            throw new DesignException(
                "The design has no description. One begins with NAME, as in: NAME decoder; TYPE LAYOUT; …", SourceSpan.At(files.Main, 1, 1));
        }

        foreach (var (index, view) in Views.GroupBy(view => view.Kind).SelectMany(kind => kind.Index()))
        {
            view.Id = Key.Word(view.Kind) + (index == 0 ? "" : Values.Exact(index + 1));
        }
    }

    public DesignFiles Files { get; }

    public List<Description> Views { get; } = [];

    /// <summary>Every declaration, repeated ones too, in order.</summary>
    public List<ParameterEntry> Parameters { get; } = [];

    public Dictionary<string, CellDefinition> Cells { get; } = [];

    public List<MatchStatement> Matches { get; } = [];

    public List<Script> Scripts { get; } = [];

    /// <summary>The text of a span, on one line.</summary>
    public string Excerpt(SourceSpan span, int longest = 90)
    {
        var taken = lines[span.File][(span.Line - 1)..span.EndLine];
        taken[^1] = taken[^1][..Math.Min(taken[^1].Length, span.EndColumn - 1)];
        taken[0] = taken[0][(span.Column - 1)..];
        var text = string.Join(' ', taken.SelectMany(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)));
        return Spelling.Cut(text, longest);
    }

    /// <summary>An alternative under its head, wherever that was written.</summary>
    public string Excerpt(Rule rule) => (rule.Span.Line, rule.Span.Column) == (rule.Head.Span.Line, rule.Head.Span.Column)
        ? Excerpt(rule.Span)
        : $"{Excerpt(rule.Head.Span)} {Excerpt(rule.Span)}";

    public void Import(Token path)
    {
        GeneratorLimits.CheckStack(path.Span);
        if (!LayoutFormats.IsInside(path.Text))
        {
            throw new DesignException(LayoutFormats.Refusal(path.Text), path.Span);
        }

        var extension = Path.GetExtension(path.Text).ToLowerInvariant();
        if (extension is not (Extension or ".cfl"))
        {
            throw new DesignException(
                $"IMPORT reads .liem and .cfl files, and not {Spelling.Quote(path.Text)}. List a mask cell under LEAF CELLS.", path.Span);
        }

        var text = Files.ReadText(path.Text, path.Span);
        if (!imported.Add(text.File))
        {
            return;
        }

        if (extension == Extension)
        {
            Parse(text);
        }
        else
        {
            Scripts.Add(Script.Compile(text));
        }
    }

    private void Parse(SourceText text)
    {
        lines[text.File] = text.Text.Split('\n');
        new NotationParser(Scanner.Read(text), this).ReadFile();
    }
}
