using System.Collections.Immutable;
using Latticework.Engine.Designs;
using Attributes = System.Collections.Immutable.ImmutableDictionary<string, string>;

namespace Latticework.Engine.MetaState;

/// <summary>Reads a control-flow graph from Graphviz DOT, as compilers dump it. Its errors have places within the text.</summary>
internal sealed class DotReader
{
    private const int DeepestSubgraph = 200;
    private const int MostArcs = 2_000_000;

    private static readonly Attributes None = ImmutableDictionary.Create<string, string>(StringComparer.OrdinalIgnoreCase);

    private readonly DotLexer lexer;
    private readonly Dictionary<FlowState, List<int>> numbers = [];
    private DotToken current;
    private int arcs;

    public DotReader(SourceText source)
    {
        lexer = new DotLexer(source);
        current = lexer.Next();
        ReadStatements(None, None, 0);
    }

    /// <summary>In the order of their first mention.</summary>
    public OrderedDictionary<string, FlowState> Nodes { get; } = [];

    public StateGraph From(FlowState start) => new(start, CLowering.MostStates, (state, index) => numbers[state][index]);

    private DotToken Take()
    {
        var taken = current;
        current = lexer.Next();
        return taken;
    }

    private bool Accept(string text) => current.Is(text) && Take().Is(text);

    private DesignException Expected(string what) =>
        new($"Expected {what} in the graph, but found {(current.Kind == DotKind.End ? "its end" : Spelling.Quote(current.Text))}.", current.Span);

    private DotToken ReadName()
    {
        var name = current.IsName ? Take() : throw Expected("a name");
        while (name.Kind == DotKind.Quoted && Accept("+"))
        {
            name = name with { Text = name.Text + (current.IsName ? Take() : throw Expected("a string")).Text };
        }

        return name;
    }

    /// <returns>The nodes that the statements mention.</returns>
    private List<FlowState> ReadStatements(Attributes ofNodes, Attributes ofEdges, int depth)
    {
        var mentioned = new List<FlowState>();
        while (depth == 0 ? current.Kind != DotKind.End : !Accept("}"))
        {
            if (Accept(";") || Accept(",") || Accept("strict"))
            {
                continue;
            }

            if (Accept("node"))
            {
                ofNodes = ReadAttributes(ofNodes);
            }
            else if (Accept("edge"))
            {
                ofEdges = ReadAttributes(ofEdges);
            }
            else if (Accept("graph") && current.Is("["))
            {
                ReadAttributes(None);
            }
            else
            {
                mentioned.AddRange(ReadChain(ofNodes, ofEdges, depth));
            }
        }

        return [.. mentioned.Distinct()];
    }

    private IEnumerable<FlowState> ReadChain(Attributes ofNodes, Attributes ofEdges, int depth)
    {
        List<List<FlowState>> ends = [ReadEnd(ofNodes, ofEdges, depth)];
        while (Accept("->"))
        {
            ends.Add(ReadEnd(ofNodes, ofEdges, depth));
        }

        if (current.Is("--"))
        {
            throw new DesignException("A control-flow graph is directed. Write '->' for '--'.", current.Span);
        }

        var attributes = ReadAttributes(ends.Count == 1 ? None : ofEdges);
        if (ends.Count == 1)
        {
            ends[0].ForEach(node => Mark(node, attributes));
        }
        else if (!attributes.GetValueOrDefault("style", "").Contains("invis", StringComparison.OrdinalIgnoreCase))
        {
            foreach (var (sources, targets) in ends.Zip(ends.Skip(1)))
            {
                sources.ForEach(source => targets.ForEach(target => Join(source, target)));
            }
        }

        return ends.SelectMany(end => end);
    }

    private List<FlowState> ReadEnd(Attributes ofNodes, Attributes ofEdges, int depth)
    {
        if ((Accept("subgraph") || Accept("digraph")) && !current.Is("{"))
        {
            ReadName();
        }

        if (Accept("{"))
        {
            return depth < DeepestSubgraph
                ? ReadStatements(ofNodes, ofEdges, depth + 1)
                : throw new DesignException("Subgraphs nest too deeply.", current.Span);
        }

        var name = ReadName();
        if (Accept("="))
        {
            ReadName();
            return [];
        }

        while (Accept(":"))
        {
            ReadName();
        }

        if (!Nodes.TryGetValue(name.Text, out var node))
        {
            Nodes[name.Text] = node = new FlowState { Label = name.Text };
            numbers[node] = [];
            node.Spans.Add(name.Span);
            Mark(node, ofNodes);
        }

        return [node];
    }

    private Attributes ReadAttributes(Attributes attributes)
    {
        while (Accept("["))
        {
            while (!Accept("]"))
            {
                attributes = attributes.SetItem(ReadName().Text, Accept("=") ? ReadName().Text : "true");
                _ = Accept(",") || Accept(";");
            }
        }

        return attributes;
    }

    private static void Mark(FlowState node, Attributes attributes)
    {
        bool? Flag(string name) => attributes.TryGetValue(name, out string? value) ? value == "1" || new YamlScalar(value).Flag() == true : null;

        (node.IsIo, node.IsBarrier) = (Flag("io") ?? node.IsIo, Flag("barrier") ?? node.IsBarrier);
    }

    private void Join(FlowState source, FlowState target)
    {
        source.Targets.Add(target);
        numbers[source].Add(arcs < MostArcs ? arcs++ : throw new DesignException("The graph has more arcs than the limit of 2,000,000.", current.Span));
    }
}
