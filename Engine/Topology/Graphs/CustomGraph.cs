using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>A user's own graph, read from an edge list or GraphML.</summary>
internal sealed class CustomGraph
{
    private const int MostNodes = 16_384;
    private const int MostLinks = 200_000;

    private readonly Settings settings;
    private readonly Key key;
    private readonly Dictionary<string, int> numbers = [];

    /// <summary>With the number of parallel links that each stands for.</summary>
    private readonly Dictionary<(int From, int To), int> links = [];

    private CustomGraph(Settings settings)
    {
        this.settings = settings;
        key = settings.Has(TopologyKeys.EdgesFile) ? TopologyKeys.EdgesFile : TopologyKeys.Edges;
        Directed = settings.Get(TopologyKeys.Directed);
    }

    /// <summary>By node.</summary>
    public List<string> Names { get; private set; } = [];

    /// <summary>By name, what GraphML says of its nodes.</summary>
    public Dictionary<string, string> Labels { get; } = [];

    public Dictionary<string, Point> Places { get; } = [];

    public HashSet<string> Switches { get; } = [];

    public bool Directed { get; private set; }

    public static GraphNetwork Read(Settings settings, Budget budget)
    {
        var custom = new CustomGraph(settings);
        if (settings.Get(TopologyKeys.Edges) is YamlList pairs && !settings.Has(TopologyKeys.EdgesFile))
        {
            custom.ReadPairs(pairs);
            return custom.Build();
        }

        var text = settings.Source(TopologyKeys.Edges, TopologyKeys.EdgesFile)
            ?? throw settings.Error(TopologyKeys.Network, "A custom network needs 'edges' or 'edgesFile'.");
        if (text.Text.AsSpan().TrimStart().StartsWith('<'))
        {
            new GraphMlReader(text, custom, budget).Read();
        }
        else
        {
            new EdgeListReader(text, custom, budget).Read();
        }

        return custom.Build();
    }

    public int? NumberOf(string name) => numbers.TryGetValue(name, out int number) ? number : null;

    public void SetDefaultDirection(bool directed) => Directed = settings.Get(TopologyKeys.Directed, directed);

    public int AddNode(string name)
    {
        if (numbers.TryAdd(name, Names.Count))
        {
            Names.Add(Names.Count < MostNodes ? name : throw settings.Error(key, $"'{key.Name}' has more than the limit of 16,384 nodes."));
        }

        return numbers[name];
    }

    public void AddLink(string from, string to, int wires = 1)
    {
        var (start, end) = (AddNode(from), AddNode(to));
        if (start != end)
        {
            links[Directed || start < end ? (start, end) : (end, start)] = wires;
        }

        if (links.Count > MostLinks)
        {
            throw settings.Error(key, $"'{key.Name}' has more than the limit of 200,000 links.");
        }
    }

    public DesignException Error(SourceText text, int line, int column, string problem) =>
        new($"In '{key.Name}', line {line}: {problem}", text.Span(line, column));

    private void ReadPairs(YamlList pairs)
    {
        foreach (var pair in pairs.Items)
        {
            var ends = pair is YamlList { Items.Count: >= 2 } list ? list.Items : throw pair.Mismatch("edges", "text, or a list of pairs such as [a, b]");
            AddLink(ends[0].AsText("edges"), ends[1].AsText("edges"));
        }
    }

    private GraphNetwork Build()
    {
        var appeared = Names;
        var counted = Enumerable.Range(0, appeared.Count).Select(node => Values.Exact(node)).ToList();
        Names = [.. (counted.TrueForAll(numbers.ContainsKey) ? counted : appeared).OrderBy(Switches.Contains)];
        int processors = Names.Count - Switches.Count;
        if (processors < 2)
        {
            throw settings.Error(key, $"'{key.Name}' must have at least two nodes.");
        }

        foreach (var (node, name) in Names.Index())
        {
            numbers[name] = node;
        }

        var wires = links.ToDictionary(link => (From: numbers[appeared[link.Key.From]], To: numbers[appeared[link.Key.To]]), link => link.Value);
        int WiresOf(int from, int to) => wires.GetValueOrDefault((from, to)) + wires.GetValueOrDefault((to, from));
        bool hasParallels = !Directed && wires.Values.Any(count => count > 1);
        return new GraphNetwork(new Graph(Names.Count, wires.Keys, Directed), processors) { Custom = this, Wires = hasParallels ? WiresOf : null };
    }
}
