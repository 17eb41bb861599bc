using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Formats;

/// <summary>The ISPD 2020 contest's format for kernel graphs.</summary>
internal sealed partial class Kgraph
{
    private const int LongestName = 200;
    private const int MostWarnings = 20;

    private static readonly string[] Terminals = ["input", "output"];

    private readonly SourceText source;
    private readonly List<Diagnostic> warnings;
    private readonly Scanner scanner;
    private readonly List<Kernel> kernels = [];
    private readonly HashSet<string> names = [];
    private readonly List<(Node From, Node To, SourceSpan Span)> links = [];

    /// <summary>By index. An input or an output has no kernel.</summary>
    private readonly Dictionary<int, (Node Node, int? Kernel)> nodes = [];

    public Kgraph(SourceText source, List<Diagnostic> warnings)
    {
        (this.source, this.warnings) = (source, warnings);
        scanner = new Scanner(source, ReadHeader);
        while (!scanner.AtEnd)
        {
            var node = ReadNode();
            if (scanner.Next.Text is ":" or "->")
            {
                ReadConnection(node);
            }
            else
            {
                Define(node);
            }
        }

        var between = links.Select(link => (From: Find(link.From), To: Find(link.To), link.Span)).Where(link => link is { From: { }, To: { } }).ToList();
        Graph = kernels.Count == 0 ? throw new DesignException("The graph has no kernels. One is written as dblock[1] f=256 h=56 w=56.", source.Span(1, 1))
            : between.Count > KernelGraph.MostConnections ? throw TooManyConnections(between[KernelGraph.MostConnections].Span)
            : new KernelGraph(
                [.. kernels], [.. between.Select(link => new Connection(link.From!.Value, link.To!.Value))], [.. between.Select(link => link.Span)]);
    }

    public KernelGraph Graph { get; }

    /// <summary>The key=value pairs in comments.</summary>
    public Dictionary<string, YamlScalar> Header { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static bool MayHaveHeader(string text) => HeaderPair().IsMatch(text);

    public static string Write(Problem problem)
    {
        var (graph, weights) = (problem.Graph, problem.Weights);
        string NodeOf(int kernel) => $"{graph.Kernels[kernel].Kind.Word}[{kernel + 1}]";
        string[] lines =
        [
            "(*", $"width={problem.Width}", $"height={problem.Height}", $"wdeltat={Values.Exact(weights.Time)}", $"wlength={Values.Exact(weights.Wire)}",
            $"wadapter={Values.Exact(weights.Adapter)}", $"memlimit={problem.MemoryLimit}", "*)", "", "(* Node Definitions *)",
            .. graph.Kernels.Select((kernel, index) => $"{NodeOf(index)} {kernel.Kind} name={Scanner.Quoted(kernel.Name)}"),
            "", "(* Connectivity *)",
            .. graph.Connections.Select(each => $"{NodeOf(each.Source)}:y -> {NodeOf(each.Target)}:x"),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static DesignException TooManyConnections(SourceSpan span) =>
        new($"The graph has more connections than the limit of {KernelGraph.MostConnections}.", span);

    [GeneratedRegex(
        @"\b(width|height|wdeltat|wlength|wadapter|memlimit)[ \t]*=[ \t]*([^\s*]*[^\s*,;.])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HeaderPair();

    private void ReadHeader(Token comment)
    {
        foreach (var (below, line) in comment.Text.Split('\n').Index())
        {
            foreach (var pair in HeaderPair().Matches(line).Select(match => match.Groups))
            {
                var span = source.Span(comment.Line + below, (below == 0 ? comment.Column : 1) + pair[2].Index, pair[2].Length);
                Header[pair[1].Value] = new YamlScalar(pair[2].Value.Trim('\'', '"')) { Span = span };
            }
        }
    }

    private Node ReadNode()
    {
        var type = scanner.Take();
        if (!type.IsWord || !scanner.Skip("["))
        {
            throw scanner.Error(type, $"Expected a node such as conv[1], not {Spelling.Quote(type.Text)}.");
        }

        if (KernelKind.TypeOf(type.Text) is null && !Terminals.Any(type.Is))
        {
            string[] known = [.. KernelKind.Words, .. Terminals];
            throw scanner.Error(type, $"The type {Spelling.Quote(type.Text)} is unknown. A node is {Spelling.Either(known)}.");
        }

        int index = scanner.Integer(scanner.Take(), "A node's index", 0);
        scanner.Expect("]", "after the index");
        return new Node(type, index);
    }

    private void ReadConnection(Node from)
    {
        SkipPort();
        scanner.Expect("->", "between the nodes of a connection");
        var to = scanner.OnSameLine ? ReadNode() : throw scanner.Unexpected("a node after '->'");
        SkipPort();
        links.Add((from, to, scanner.SpanFrom(from.Type)));
        if (links.Count > KernelGraph.MostConnections + (4 * KernelGraph.MostKernels))
        {
            throw TooManyConnections(links[^1].Span);
        }

        _ = scanner.Skip(",") || scanner.Skip(";");
        for (bool inShape = scanner.Next.Is("shape"); scanner.OnSameLine; scanner.Take())
        {
            if (!inShape || scanner.Next.Is("->"))
            {
                throw scanner.Unexpected("the connection's line to end");
            }
        }
    }

    private void SkipPort()
    {
        if (scanner.Skip(":") && scanner.OnSameLine && scanner.Next.IsWord)
        {
            scanner.Take();
        }
    }

    private void SkipLists()
    {
        while (scanner.OnSameLine && scanner.Skip("["))
        {
            while (!scanner.Skip("]"))
            {
                _ = scanner.OnSameLine ? scanner.Take() : throw scanner.Unexpected("']'");
            }
        }
    }

    private void Define(Node node)
    {
        var attributes = ReadAttributes();
        var type = KernelKind.TypeOf(node.Type.Text);
        if (!nodes.TryAdd(node.Index, (node, type is null ? null : kernels.Count)))
        {
            throw scanner.Error(node.Type, $"The index {node.Index} is repeated: line {scanner.SpanOf(nodes[node.Index].Node.Type).Line} has it too.");
        }

        if (type is null)
        {
            return;
        }

        string name = attributes.Remove("name", out var given) ? given.Value.Trim() : $"k{node.Index}";
        string? fault = kernels.Count == KernelGraph.MostKernels ? $"The graph has more kernels than the limit of {KernelGraph.MostKernels}."
            : name.Length is 0 or > LongestName ? $"A kernel's name has from 1 character to the limit of {LongestName}."
            : !names.Add(name) ? $"The kernel name {Spelling.Quote(name)} is repeated."
            : null;
        kernels.Add(fault is null
            ? new Kernel(name, ReadKind(node, type.Value, name, attributes), scanner.SpanFrom(node.Type))
            : throw scanner.Error(node.Type, fault));
    }

    private Dictionary<string, Token> ReadAttributes()
    {
        var attributes = new Dictionary<string, Token>(StringComparer.OrdinalIgnoreCase);
        while (scanner.OnSameLine)
        {
            if (scanner.Skip(",") || scanner.Skip(";"))
            {
                continue;
            }

            var key = scanner.Next.IsWord ? scanner.Take() : throw scanner.Unexpected("an attribute such as h=56");
            scanner.Expect("=", $"after {Spelling.Quote(key.Text)}");
            var value = scanner.Next;
            if (value.Is("[") && !key.Is("name"))
            {
                SkipLists();
            }
            else
            {
                _ = scanner.OnSameLine && (value.IsWord || value.IsQuoted)
                    ? scanner.Take()
                    : throw scanner.Unexpected($"a value for {Spelling.Quote(key.Text)}");
            }

            attributes[key.Text] = key.Is("name") || !attributes.TryGetValue(key.Text, out var earlier) || earlier.Text == value.Text
                ? value
                : throw scanner.Error(key, $"The attribute {Spelling.Quote(key.Text)} is repeated, with another value.");
        }

        return attributes;
    }

    private KernelKind ReadKind(Node node, KernelType type, string name, Dictionary<string, Token> attributes)
    {
        var formals = new List<int>();
        foreach (string letter in KernelKind.FormalsOf(type).Select(each => $"{(type == KernelType.Conv ? each : char.ToLowerInvariant(each))}"))
        {
            formals.Add(attributes.Remove(letter, out var value) ? scanner.Integer(value, $"{letter} of {Spelling.Quote(name)}", 1) : letter switch
            {
                "T" => 1,
                "U" => formals[^1],
                _ => throw scanner.Error(node.Type, $"{node} is missing the attribute {letter}."),
            });
            if (letter == "f" && formals[^1] % 4 != 0)
            {
                throw scanner.Error(value, $"f of {Spelling.Quote(name)} must be a multiple of 4, not {formals[^1]}.");
            }
        }

        if (formals is [.., _, _, var t, var u] && t != u)
        {
            Warn(node.Type, $"{Spelling.Quote(name)} has U={u} but T={t}. The model takes T as the stride both ways.");
        }

        foreach (var (key, value) in attributes)
        {
            Warn(value, $"The attribute {Spelling.Quote(key)} of {Spelling.Quote(name)} is not used.");
        }

        return new KernelKind(type, [.. formals]);
    }

    private void Warn(Token token, string message)
    {
        if (warnings.Count < MostWarnings)
        {
            warnings.Add(Diagnostic.Warning(message, scanner.SpanOf(token)));
        }
    }

    private int? Find(Node node) => !nodes.TryGetValue(node.Index, out var found) ? throw scanner.Error(node.Type, $"The node {node} is undefined.")
        : found.Node.Type.Is(node.Type.Text) ? found.Kernel
        : throw scanner.Error(node.Type, $"The node {node} is undefined: that index is {found.Node}.");

    private readonly record struct Node(Token Type, int Index)
    {
        public override string ToString() => $"{Type.Text}[{Index}]";
    }
}
