using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Planning;

/// <summary>A phase's wires and port names, drawn or laid out, and checked against the rules of the lattice.</summary>
internal sealed class PhaseWiring : IShared
{
    private const int MostDanglingCells = 1_000_000;

    private readonly Grid grid;
    private readonly Graph? graph;

    public PhaseWiring(Grid grid, YamlMap phase, DesignInput input)
    {
        this.grid = grid;
        PortNames = new string?[grid.Pes * 8];
        Ends = [.. Enumerable.Repeat(-1, PortNames.Length)];
        if (phase["graph"] is { } named)
        {
            graph = (phase["wires"] ?? phase["ports"]) is null ? new Graph(named, grid) : throw named.Error("'graph' replaces 'wires' and 'ports'.");
            Places = LayOut(graph, phase, input);
        }
        else
        {
            ReadWires(phase, input);
            ReadPorts(phase, input.Budget);
        }

        Pads = [.. Wires.Where(wire => grid.IsOutside(wire.Cells[^1])).OrderBy(wire => grid.Clockwise(wire.Cells[^1], wire.Cells[^2]))];
        foreach (var (index, pad) in Pads.Index())
        {
            pad.Pad = index + 1;
        }

        Drawn = [.. Wires, .. Dangling];
    }

    public List<Wire> Wires { get; } = [];

    public List<Wire> Dangling { get; } = [];

    /// <summary><see cref="Wires"/>, and then those that dangle.</summary>
    public Wire[] Drawn { get; }

    /// <summary>Clockwise.</summary>
    public Wire[] Pads { get; }

    /// <summary>By side: a PE's number times 8, plus a direction.</summary>
    public string?[] PortNames { get; }

    /// <summary>By side: twice its wire's index, plus 1 at the wire's far end; or -1.</summary>
    public int[] Ends { get; }

    /// <summary>Each node's PE, under <c>graph</c>.</summary>
    public int[]? Places { get; }

    /// <summary>The most wires through one switch.</summary>
    public int CrossoverUsed
    {
        get
        {
            var crossings = new int[grid.Cells];
            foreach (var wire in Wires)
            {
                foreach (var cell in wire.Cells.AsSpan(1..^1))
                {
                    crossings[cell]++;
                }
            }

            return crossings.Max();
        }
    }

    /// <summary>The entry of <see cref="Ends"/> for a PE's port.</summary>
    public int EndOf(int pe, string port) => SideNamed(pe, port) is var side and >= 0 ? Ends[side] : -1;

    public Wire? PadOf(int pe, string port) => EndOf(pe, port) is var end and >= 0 && Wires[end / 2].Pad > 0 ? Wires[end / 2] : null;

    /// <summary>The PEs of a selector in <c>codes</c> or <c>streams</c>.</summary>
    public int[] Select(YamlValue at) => graph is null ? Selector.Pes(at, grid) : Array.ConvertAll(graph.Select(at), node => Places![node]);

    /// <summary>Selectors for <see cref="Select"/> that yield these PEs, but for any that holds no node of the graph.</summary>
    public IEnumerable<string> Cover(IEnumerable<int> pes) =>
        Places is null ? Selector.Cover(pes, grid.Size) : Selector.CoverNodes(pes.Select(NodeAt).Where(node => node >= 0));

    /// <summary>From 0, or -1.</summary>
    public int NodeAt(int pe) => Places is null ? -1 : Array.IndexOf(Places, pe);

    /// <summary>What the wires take up, for adding more.</summary>
    public Occupancy Occupied()
    {
        var occupancy = new Occupancy(grid);
        Wires.ForEach(wire => occupancy.Add(wire.Cells));
        return occupancy;
    }

    /// <summary>The first side of a PE that has a name, or -1.</summary>
    private int SideNamed(int pe, string port)
    {
        for (var side = pe * 8; side < (pe + 1) * 8; side++)
        {
            if (port.Equals(PortNames[side], StringComparison.OrdinalIgnoreCase))
            {
                return side;
            }
        }

        return -1;
    }

    private void Add(Wire wire)
    {
        Ends[wire.NearSide] = Wires.Count * 2;
        if (wire.FarSide >= 0)
        {
            Ends[wire.FarSide] = (Wires.Count * 2) + 1;
        }

        Wires.Add(wire);
    }

    private int[] LayOut(Graph named, YamlMap phase, DesignInput input)
    {
        foreach (var entry in Entries.Streams(phase))
        {
            var port = entry.Required("streams", "port").AsText("port");
            Array.ForEach(named.Select(entry.Required("streams", "at")), node => named.AddPad(node, port));
        }

        var embedding = Embedding.Of(named, grid, input.Settings.Get(Key.Seed), input.Budget);
        foreach (var (link, cells) in named.Links.Zip(embedding.Routes))
        {
            var wire = new Wire(grid, cells, entry: -1);
            Add(wire);
            PortNames[wire.NearSide] = link.FromPort;
            if (wire.FarSide >= 0)
            {
                PortNames[wire.FarSide] = link.ToPort;
            }
        }

        return embedding.Places;
    }

    private void ReadWires(YamlMap phase, DesignInput input)
    {
        var occupancy = new Occupancy(grid);
        var danglingCells = 0;
        foreach (var (index, entry) in Entries.Wires(phase).Index())
        {
            var (at, path) = (entry.Required("wires", "at"), entry.Required("wires", "path"));
            var danglingBefore = Dangling.Count;
            var starts = Selector.IsAddress(at) ? [Selector.Switch(at, grid)] : Selector.Pes(at, grid).Select(grid.CellOf);
            foreach (var cells in WirePath.Follow(grid, starts, path))
            {
                input.Budget.Check();
                var wire = new Wire(grid, cells, index);
                if (wire.Dangles)
                {
                    danglingCells += wire.Cells.Length;
                    Dangling.Add(danglingCells <= MostDanglingCells ? wire : throw entry.Error("The dangling 'wires' cross more than a million cells."));
                }
                else
                {
                    Add(occupancy.Add(cells) is { } conflict ? throw entry.Error($"The wire from {grid.Name(cells[0])} {conflict}.") : wire);
                }
            }

            if (Dangling.Count - danglingBefore is var count and > 0)
            {
                var first = grid.Name(Dangling[danglingBefore].Cells[0]);
                var others = count > 1 ? $" So do {count - 1} more." : "";
                input.Diagnostics.Add(Diagnostic.Warning($"The dangling wire from {first} stops at a switch, and is left out.{others}", entry.Span));
            }
        }
    }

    private void ReadPorts(YamlMap phase, Budget budget)
    {
        var namedAt = new SourceSpan?[grid.Pes];
        foreach (var entry in Entries.Ports(phase))
        {
            budget.Check();
            var names = Grid.Sides.Select(side => entry[side]?.AsText(side)).Index().Where(side => side.Item is not null).ToArray();
            foreach (var pe in Selector.Pes(entry.Required("ports", "at"), grid))
            {
                namedAt[pe] = entry.Span;
                foreach (var (direction, name) in names)
                {
                    PortNames[(pe * 8) + direction] = name == "" ? null : name;
                }
            }
        }

        for (var side = 0; side < PortNames.Length; side++)
        {
            if (PortNames[side] is { } name && SideNamed(side / 8, name) is var first && first != side)
            {
                throw new DesignException(
                    $"PE {grid.PeName(side / 8)} has the port name {Spelling.Quote(PortNames[first]!)} twice, on two sides.", namedAt[side / 8]);
            }
        }
    }
}
