using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>The built-in libraries, which are the files of the Libraries folder. A library's text fixes what it costs.</summary>
internal static partial class Libraries
{
    private const string Folder = "Machine/Libraries/";
    private const string Extension = ".c";

    private static readonly ConcurrentDictionary<string, SourceText> Texts = new();
    private static readonly string[] Usual = ["barrier-lazy-faa", "lock-ticket", "rw-faa", "sem-delayed", "queue"];

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Libraries).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>What an entry of <c>use</c> names: a file beside the design, or else a built-in library.</summary>
    public static (SourceText Text, bool BuiltIn) Find(YamlValue entry, DesignFiles files)
    {
        string name = entry.AsText("use");
        if (files.Resolve(name) is { } own)
        {
            return (files.ReadText(own, entry.Span), false);
        }

        return Names.FirstOrDefault(each => each.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } builtIn
            ? (TextOf(builtIn), true)
            : throw entry.Error(
                $"'use' names {Spelling.Quote(name)}, which is neither a library nor a file beside the design."
                + (Spelling.DidYouMean(name, Names.Concat(files.Names)) is { Length: > 0 } near ? near : $" The libraries are {string.Join(", ", Names)}."));
    }

    /// <summary>The libraries that have a function, a variable or a constant of this name.</summary>
    public static List<string> Defining(string name) => [.. Names.Where(library => Declared(TextOf(library)).Contains(name))];

    /// <summary>Whether text that may not parse seems to define a function.</summary>
    public static bool Defines(string text, string function) =>
        Function().Matches(text).Any(match => match.Groups["name"].Value == function && match.Groups["body"].Success);

    /// <summary>A usual library for each kind of function that these texts call and do not define.</summary>
    public static IEnumerable<string> NeededBy(IReadOnlyList<string> texts)
    {
        var missing = texts.SelectMany(text => Function().Matches(text)).GroupBy(match => match.Groups["name"].Value)
            .Where(uses => !uses.Any(match => match.Groups["body"].Success)).Select(uses => uses.Key).ToHashSet();
        return Usual.Where(library => Declared(TextOf(library)).Any(missing.Contains));
    }

    [GeneratedRegex(@"\b(?<name>\w+)\s*\((?<body>[^(){};]*\)\s*\{)?")]
    private static partial Regex Function();

    /// <summary>Its file has the library's own name, so a copy that is saved under that name takes its place.</summary>
    private static SourceText TextOf(string library) => Texts.GetOrAdd(library, static name =>
    {
        using var reader = new StreamReader(typeof(Libraries).Assembly.GetManifestResourceStream(Folder + name + Extension)!);
        return new SourceText(name, reader.ReadToEnd());
    });

    private static IEnumerable<string> Declared(SourceText library) =>
        Parser.ParseFile(library.File, library.Text, BuiltIns.Dialect).SelectMany(statement => statement switch
        {
            FunctionDefinition function => [function.Name.Text],
            Declaration declaration => declaration.Declarators.Select(declarator => declarator.Name.Text),
            _ => [],
        });
}
