using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Formats;

/// <summary>A placement in the contest's paint format, read against its graph.</summary>
internal sealed partial class Solution
{
    private static readonly string[] Rotations = ["R0", "R90", "R180", "R270"];

    private readonly string text;
    private readonly KernelGraph graph;
    private readonly Scanner scanner;
    private readonly Entry[] entries;
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = [];
    private readonly OrderedDictionary<string, Entry> strangers = [];

    public Solution(SourceText source, KernelGraph graph)
    {
        (text, this.graph, scanner) = (source.Text, graph, new Scanner(source));
        entries = [.. graph.Kernels.Select(kernel => new Entry(kernel.Name))];
        foreach (var (index, kernel) in graph.Kernels.Index())
        {
            exact[kernel.Name] = index;
            loose.TryAdd(Loosely(kernel.Name), index);
        }

        while (!scanner.AtEnd)
        {
            ReadStatement();
        }

        Floorplan = [.. entries.Select((entry, kernel) =>
            entry is { Kind: { } kind, Place: { } } && kind.Type == graph.Kernels[kernel].Kind.Type ? entry.At with { Sizing = entry.Sizing } : default)];
    }

    public Placed[] Floorplan { get; }

    /// <summary>Where the solution and the graph disagree.</summary>
    public IEnumerable<Violation> Mismatches => entries.SelectMany(MismatchesOf)
        .Concat(strangers.Values.Select(entry => new Violation(Breach.Unknown, -1, entry.Name, $"{entry.Name} is not in the graph.")));

    public static string Write(KernelGraph graph, Placed[] floorplan)
    {
        var placed = graph.Kernels.Zip(floorplan).Where(each => each.Second.IsPlaced).ToList();
        string[] lines =
        [
            "include \"common.paint\"",
            .. placed.SelectMany(each => new[]
            {
                Definition(each.First, each.Second.Sizing),
                Scanner.IsPlain(each.First.Name) ? $"{each.First.Name} : name('{each.First.Name})" : null,
                Place(each.First, each.Second),
            }).OfType<string>(),
            $"kmap = union( {string.Join(' ', placed.Select(each => Identifier(each.First)))} )",
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>The statements that size and place a kernel.</summary>
    public IEnumerable<SourceSpan> SpansOf(int kernel) =>
        new[] { entries[kernel].Definition, entries[kernel].Place }.OfType<Statement>().Select(each => each.Span);

    /// <summary>The text with one kernel changed, and all else as it was written.</summary>
    public string With(int kernel, Placed placed)
    {
        var (entry, named) = (entries[kernel], graph.Kernels[kernel]);
        (Statement? Old, string New)[] changes =
        [
            .. placed.Sizing == entry.Sizing && named.Kind.Type == entry.Kind?.Type ? [] : new[] { (entry.Definition, Definition(named, placed.Sizing)) },
            (entry.Place, Place(named, placed)),
        ];
        return changes.OrderByDescending(change => change.Old?.Start).Aggregate(text.EndsWith('\n') ? text : text + "\n", (before, change) =>
            change.Old is { } old ? before[..old.Start] + change.New + before[old.End..] : $"{before}{change.New}\n");
    }

    private static string Identifier(Kernel kernel) => Scanner.IsPlain(kernel.Name) ? kernel.Name : Scanner.Quoted(kernel.Name);

    private static string Definition(Kernel kernel, Sizing sizing) =>
        $"{Identifier(kernel)} = {kernel.Kind.Word}( {Values.Exact(kernel.Kind.Formals)}  {sizing.H} {sizing.W}  "
        + $"{Values.Exact(sizing.Cs)}  {Values.Exact(sizing.Ks)} )";

    private static string Place(Kernel kernel, Placed at) => $"{Identifier(kernel)} : place({Values.Exact(at.X)} {Values.Exact(at.Y)} R{at.Rotation})";

    private static string Loosely(string name) => LeadingZeros().Replace(name, "").ToLowerInvariant();

    [GeneratedRegex("(?<![0-9])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();

    private IEnumerable<Violation> MismatchesOf(Entry entry, int kernel)
    {
        var wanted = graph.Kernels[kernel].Kind;
        if (entry.Kind is null || entry.Place is null)
        {
            string lacks = entry.Kind is not null ? "place" : entry.Place is not null ? "definition" : "definition and no place";
            yield return new Violation(Breach.Missing, kernel, entry.Name, $"{entry.Name} has no {lacks}.");
        }

        if (entry.Kind is { } kind && !kind.Equals(wanted))
        {
            yield return new Violation(Breach.Arguments, kernel, entry.Name, $"{entry.Name} is {kind.Word} {kind}, but the graph has {wanted.Word} {wanted}.");
        }
    }

    private void ReadStatement()
    {
        var name = scanner.Take();
        if (name.Is(";") || (name.Is("include") && scanner.Next.IsQuoted && scanner.Take().IsQuoted))
        {
            return;
        }

        if (!(name.IsWord || name.IsQuoted) || !(scanner.Skip("=") || scanner.Skip(":")))
        {
            throw scanner.Error(name, $"Expected a line such as k1 = conv( … ) or k1 : place(0 0 R0), not {Spelling.Quote(name.Text)}.");
        }

        var verb = scanner.Next.IsWord ? scanner.Take() : throw scanner.Unexpected($"a type or 'place' for {Spelling.Quote(name.Value)}");
        bool ignored = verb.Is("union") || verb.Is("name");
        var arguments = ReadArguments(name, verb, ignored);
        var statement = new Statement(name.Start, scanner.Last.End, scanner.SpanFrom(name));
        if (verb.Is("place"))
        {
            ReadPlace(EntryOf(name), arguments, statement);
        }
        else if (KernelKind.TypeOf(verb.Text) is { } type)
        {
            ReadDefinition(EntryOf(name), type, arguments, statement);
        }
        else if (!ignored)
        {
            string known = Spelling.Either([.. KernelKind.Words, "place", "name", "union"]);
            throw scanner.Error(verb, $"{Spelling.Quote(name.Value)} has the unknown type {Spelling.Quote(verb.Text)}. A solution knows {known}.");
        }
    }

    private List<Token> ReadArguments(Token name, Token verb, bool ignored)
    {
        scanner.Expect("(", $"after {Spelling.Quote(verb.Text)} of {Spelling.Quote(name.Value)}");
        var arguments = new List<Token>();
        while (!scanner.Skip(")"))
        {
            if (scanner.AtEnd || scanner.Next.Is("("))
            {
                throw scanner.Error(verb, $"{Spelling.Quote(verb.Text)} of {Spelling.Quote(name.Value)} has no closing ')'.");
            }

            if (scanner.Take() is { Text: not "," } argument && !ignored)
            {
                arguments.Add(argument);
            }
        }

        return arguments;
    }

    private Entry EntryOf(Token name)
    {
        if (exact.TryGetValue(name.Value, out int kernel) || loose.TryGetValue(Loosely(name.Value), out kernel))
        {
            return entries[kernel];
        }

        strangers.TryAdd(Loosely(name.Value), new Entry(name.Value));
        return strangers.Count <= KernelGraph.MostKernels
            ? strangers[Loosely(name.Value)]
            : throw scanner.Error(name, $"The solution has more kernels than the limit of {KernelGraph.MostKernels}.");
    }

    private void ReadDefinition(Entry entry, KernelType type, List<Token> arguments, Statement statement)
    {
        var (formals, name) = (KernelKind.FormalsOf(type), Spelling.Quote(entry.Name));
        int lanes = type switch { KernelType.Conv => 1, KernelType.Dblock => 3, _ => 4 };
        string[] letters =
        [
            .. formals.Select(letter => $"{letter}"), "h", "w",
            .. "ck".SelectMany(letter => Enumerable.Range(1, lanes).Select(lane => lanes == 1 ? $"{letter}" : $"{letter}{lane}")),
        ];
        if (arguments.Count != letters.Length)
        {
            throw new DesignException(
                $"{name} has {arguments.Count} arguments, and a {KernelKind.Words[(int)type]} takes {letters.Length}: {string.Join(' ', letters)}.",
                statement.Span);
        }

        int[] values = [.. arguments.Zip(letters, (argument, letter) => scanner.Integer(argument, $"{letter} of {name}", 1))];
        int[] rest = values[formals.Length..];
        entry.Definition = entry.Definition is null ? statement : throw new DesignException($"The definition of {name} is repeated.", statement.Span);
        entry.Kind = new KernelKind(type, values[..formals.Length]);
        entry.Sizing = Sizing.Of(rest[0], rest[1], rest.AsSpan(2, lanes), rest.AsSpan(2 + lanes));
    }

    private void ReadPlace(Entry entry, List<Token> arguments, Statement statement)
    {
        string name = Spelling.Quote(entry.Name);
        if (arguments is not [var x, var y, var rotation] || Array.FindIndex(Rotations, rotation.Is) is not (>= 0 and var turns))
        {
            throw new DesignException($"The place of {name} takes x, y and {Spelling.Either(Rotations)}.", statement.Span);
        }

        entry.Place = entry.Place is null ? statement : throw new DesignException($"The place of {name} is repeated.", statement.Span);
        entry.At = new Placed(default, scanner.Integer(x, $"x of {name}", int.MinValue), scanner.Integer(y, $"y of {name}", int.MinValue), 90 * turns);
    }

    private sealed record Statement(int Start, int End, SourceSpan Span);

    /// <summary>What the text says of one kernel.</summary>
    private sealed class Entry(string name)
    {
        public string Name => name;

        public Statement? Definition { get; set; }

        public Statement? Place { get; set; }

        public KernelKind? Kind { get; set; }

        public Sizing Sizing { get; set; }

        public Placed At { get; set; }
    }
}
