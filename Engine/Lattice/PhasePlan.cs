using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

internal sealed record StreamName(string Name, int Index) : IShared
{
    public bool Is(StreamName other) => Index == other.Index && Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Name} {Index}";
}

/// <param name="Entry">Which entry of <c>wires</c> drew it; -1 under <c>graph</c>.</param>
internal sealed record LatticeWire(int[] Cells, int Entry) : IShared
{
    public int Switches => Cells.Length - 2;

    /// <summary>From 1, or 0 between PEs.</summary>
    public int Pad { get; set; }

    public StreamName? In { get; set; }

    public StreamName? Out { get; set; }
}

internal sealed record PeSetup(int Pe, int Row, int Column, int Id, Code Code, double[] Arguments) : IShared;

internal sealed record Poke(long Tick, int Pe, int Address, double Value) : IShared;

/// <summary>One phase, checked: its wires, and each PE's code, port names and streams. A side is a PE's number times 8, plus a direction.</summary>
internal sealed class PhasePlan : IShared
{
    public const int All = -1;
    public const int Any = -2;

    private readonly LatticePlan plan;
    private readonly Graph? graph;

    public PhasePlan(LatticePlan plan, YamlMap map, DesignInput input)
    {
        (this.plan, Map, Grid, Number) = (plan, map, plan.Grid, plan.Phases.Count + 1);
        Name = map["name"]?.AsText("name") ?? "";
        Setups = new PeSetup?[Grid.Size * Grid.Size];
        PortNames = new string?[Setups.Length * 8];
        Ends = [.. Enumerable.Repeat(-1, PortNames.Length)];
        if (map["graph"] is { } named)
        {
            graph = (map["wires"] ?? map["ports"]) is null ? new(named, Grid) : throw named.Error("'graph' replaces 'wires' and 'ports'.");
            LayOut(graph, input);
        }
        else
        {
            ReadWires(input);
            ReadPorts();
        }

        Pads = [.. Wires.Where(wire => Grid.IsOutside(wire.Cells[^1])).OrderBy(wire => Grid.Clockwise(wire.Cells[^1], wire.Cells[^2]))];
        for (var pad = 0; pad < Pads.Length; pad++)
        {
            Pads[pad].Pad = pad + 1;
        }

        ReadCodes();
        ReadStreams();
        Until = ReadUntil();
        Pokes = [.. ReadPokes().OrderBy(poke => poke.Tick)];
        Warn(input);
    }

    public YamlMap Map { get; }

    public Grid Grid { get; }

    public int Number { get; }

    public string Name { get; }

    /// <summary>What comes before this phase's keys in a path for the YAML editor.</summary>
    public string Prefix => plan.Settings.Has(LatticeKeys.Phases) ? $"phases.{Number - 1}." : "";

    public List<LatticeWire> Wires { get; } = [];

    public List<LatticeWire> Dangling { get; } = [];

    public LatticeWire[] Pads { get; }

    /// <summary>By PE; null where it has no code.</summary>
    public PeSetup?[] Setups { get; }

    public string?[] PortNames { get; }

    /// <summary>By side: twice its wire's index, plus 1 at the wire's far end; or -1.</summary>
    public int[] Ends { get; }

    /// <summary>Each node's PE, under <c>graph</c>.</summary>
    public int[]? Places { get; private set; }

    /// <summary>A PE, <see cref="All"/> or <see cref="Any"/>.</summary>
    public int Until { get; }

    public Poke[] Pokes { get; }

    public IEnumerable<YamlMap> CodeEntries => LatticePlan.Entries(Map, "codes", "at", "code", "args");

    public IEnumerable<YamlMap> StreamEntries => LatticePlan.Entries(Map, "streams", "at", "port", "name", "direction", "index", "step");

    /// <summary>The side at which a wire starts, or ends.</summary>
    public int SideOf(int[] cells, bool far = false) => far
        ? (Grid.PeAt(cells[^1]) * 8) + Grid.Direction(cells[^1], cells[^2])
        : (Grid.PeAt(cells[0]) * 8) + Grid.Direction(cells[0], cells[1]);

    /// <summary>The entry of <see cref="Ends"/> for a PE's port.</summary>
    public int EndOf(int pe, string port) =>
        Array.FindIndex(PortNames, pe * 8, 8, name => port.Equals(name, StringComparison.OrdinalIgnoreCase)) is var side and >= 0 ? Ends[side] : -1;

    public int[] Select(YamlValue at) => graph is null ? Grid.Select(at) : [.. graph.Select(at).Select(node => Places![node])];

    private void Add(LatticeWire wire)
    {
        Ends[SideOf(wire.Cells)] = Wires.Count * 2;
        if (Grid.PeAt(wire.Cells[^1]) >= 0)
        {
            Ends[SideOf(wire.Cells, far: true)] = (Wires.Count * 2) + 1;
        }

        Wires.Add(wire);
    }

    private void LayOut(Graph named, DesignInput input)
    {
        foreach (var entry in StreamEntries)
        {
            Array.ForEach(named.Select(entry.Required("streams", "at")), node => named.AddPad(node, entry.Required("streams", "port").AsText("port")));
        }

        (Places, var routes) = Placer.Lay(named, Grid, plan.Settings.Get(Key.Seed), input.Budget);
        foreach (var (link, cells) in named.Links.Zip(routes))
        {
            Add(new LatticeWire(cells, -1));
            PortNames[SideOf(cells)] = link.FromPort;
            if (link.To >= 0)
            {
                PortNames[SideOf(cells, far: true)] = link.ToPort;
            }
        }
    }

    private void ReadWires(DesignInput input)
    {
        var router = new Router(Grid);
        foreach (var (index, entry) in LatticePlan.Entries(Map, "wires", "at", "path").Index())
        {
            input.Budget.Check();
            var (at, before) = (entry.Required("wires", "at"), Dangling.Count);
            foreach (var start in at.AsText("at").Contains(';') ? [Grid.Address(at)] : Grid.Select(at).Select(Grid.CellOf))
            {
                var wire = new LatticeWire(Grid.Follow(start, entry.Required("wires", "path")), index);
                if (Grid.IsSwitch(start) || Grid.IsSwitch(wire.Cells[^1]))
                {
                    Dangling.Add(wire);
                    continue;
                }

                router.Occupy(wire.Cells);
                Add(router.Conflict(wire.Cells) is { } conflict ? throw entry.Error($"The wire from {Grid.Name(start)} {conflict}.") : wire);
            }

            if (Dangling.Count > before)
            {
                var more = Dangling.Count - before > 1 ? $" So do {Dangling.Count - before - 1} more." : "";
                var message = $"The wire from {Grid.Name(Dangling[before].Cells[0])} dangles at a switch, and is left out.{more}";
                input.Diagnostics.Add(Diagnostic.Warning(message, entry.Span));
            }
        }
    }

    private void ReadPorts()
    {
        var places = new SourceSpan?[Setups.Length];
        foreach (var entry in LatticePlan.Entries(Map, "ports", ["at", .. Grid.Sides]))
        {
            foreach (var pe in Grid.Select(entry.Required("ports", "at")))
            {
                places[pe] = entry.Span;
                foreach (var (direction, side) in Grid.Sides.Index().Where(side => entry[side.Item] is not null))
                {
                    PortNames[(pe * 8) + direction] = entry[side]!.AsText(side) is { Length: > 0 } name ? name : null;
                }
            }
        }

        foreach (var (pe, names) in PortNames.Chunk(8).Index())
        {
            if (names.OfType<string>().GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw new DesignException($"PE {Grid.PeName(pe)} has the port name {Spelling.Quote(twice.Key)} on two sides.", places[pe]);
            }
        }
    }

    private void ReadCodes()
    {
        foreach (var entry in CodeEntries)
        {
            var named = entry.Required("codes", "code");
            var name = named.AsText("code");
            var code = plan.Codes.GetValueOrDefault(name.ToLowerInvariant())
                ?? throw named.Error($"The program has no code {Spelling.Quote(name)}.{Spelling.DidYouMean(name, plan.Codes.Keys)}");
            var given = entry["args"]?.AsList("args") ?? [];
            double[] arguments = given.Count == code.Parameters.Length
                ? [.. given.Zip(code.Parameters, ValueFor)]
                : throw entry.Error($"The code '{code.Name}' has {code.Parameters.Length} parameters, and 'args' gives {given.Count} arguments.");
            foreach (var pe in Select(entry.Required("codes", "at")))
            {
                Setups[pe] = Grid.Faulty[Grid.CellOf(pe)]
                    ? throw entry.Error($"PE {Grid.PeName(pe)} is faulty, and cannot run a code.")
                    : new(pe, (pe / Grid.Size) + 1, (pe % Grid.Size) + 1, (Places is null ? pe : Array.IndexOf(Places, pe)) + 1, code, arguments);
            }
        }

        if (Setups.Sum(setup => setup?.Code.Variables.Where(variable => variable.Rows > 0).Sum(variable => (long)variable.Length) ?? 0) > 16_000_000)
        {
            throw Map["codes"]!.Error("These 'codes' have more than 16 million array elements in all.");
        }
    }

    private static double ValueFor(YamlValue value, Variable variable)
    {
        try
        {
            return DataText.Field(value) is { Type: not XxType.Eos } datum ? Datum.Coerce(datum.Value, variable.Type) : throw new CrashException("it is EOS");
        }
        catch (CrashException crash)
        {
            throw value.Error($"'{variable.Name}' cannot take this value: {crash.Message}.");
        }
    }

    private void ReadStreams()
    {
        var directions = new Dictionary<string, bool>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in StreamEntries)
        {
            var (port, name) = (entry.Required("streams", "port").AsText("port"), entry.Required("streams", "name").AsText("name"));
            var outward = entry["direction"]?.AsChoice("direction", ["in", "out"]) == 1;
            var (first, step) = (entry["index"]?.AsInteger("index", 1, 100_000) ?? 1, entry["step"]?.AsInteger("step", -100_000, 100_000) ?? 1);
            if (!directions.TryAdd(name, outward) && directions[name] != outward)
            {
                throw entry.Error($"The stream {Spelling.Quote(name)} is used both ways, in and out, in one phase.");
            }

            foreach (var (rank, pe) in Select(entry.Required("streams", "at")).Index())
            {
                var wire = EndOf(pe, port) is var end and >= 0 && Wires[end / 2].Pad > 0
                    ? Wires[end / 2]
                    : throw entry.Error($"The port {Spelling.Quote(port)} of PE {Grid.PeName(pe)} does not lead to a pad.");
                var stream = new StreamName(name, (int)(first + (rank * step)));
                if (stream.Index < 1 || !(outward || HasData(stream)))
                {
                    throw entry.Error($"The stream {Spelling.Quote(name)} has no data for 'index' {stream.Index}: see 'inputs'.");
                }

                (wire.In, wire.Out) = outward ? (wire.In, stream) : (stream, wire.Out);
            }
        }
    }

    public bool HasData(StreamName stream) => stream.Index <= plan.Inputs.GetValueOrDefault(stream.Name)?.Count
        || plan.Phases.Take(Number - 1).Any(phase => phase.Pads.Any(pad => pad.Out?.Is(stream) == true));

    private int ReadUntil() => Map["until"] is not { } until ? All : until.AsText("until").ToLowerInvariant().Trim() switch
    {
        "all" => All,
        "any" => Any,
        var text when text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var terms && terms.Length == (graph is null ? 2 : terms.Length)
            && terms.All(term => term.All(char.IsAsciiDigit)) && (terms.Length == 1 ? Select(until) : Grid.Select(until)) is [var pe]
            && Setups[pe] is not null => pe,
        _ => throw until.Mismatch("until", "all, any, or a PE that has a code, such as \"2 3\""),
    };

    private IEnumerable<Poke> ReadPokes() =>
        from entry in LatticePlan.Entries(plan.Settings.Root, "pokes", "at", "variable", "value", "tick", "phase")
        where (entry["phase"]?.AsInteger("phase", 1, 16) ?? 1) == Number
        let name = entry.Required("pokes", "variable").AsText("variable")
        from pe in Grid.Select(entry.Required("pokes", "at"))
        let variable = Setups[pe]?.Code.Variables.FirstOrDefault(each =>
                each is { Rows: 0, Type: not XxType.Port } && each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw entry.Error($"PE {Grid.PeName(pe)} has no plain variable {Spelling.Quote(name)} to poke.")
        select new Poke(entry["tick"]?.AsInteger("tick", 0) ?? 0, pe, variable.Offset, ValueFor(entry.Required("pokes", "value"), variable));

    private void Warn(DesignInput input)
    {
        void Count(IEnumerable<int> sides, string what, string key)
        {
            if (sides.ToList() is [var first, ..] found)
            {
                var where = $"the first is {Grid.Sides[first % 8]} of PE {Grid.PeName(first / 8)}{(Prefix.Length > 0 ? $", in phase {Number}" : "")}";
                input.Diagnostics.Add(Diagnostic.Warning($"{found.Count} {what.Replace("(s)", found.Count > 1 ? "s" : "")}: {where}.", Map[key]?.Span));
            }
        }

        var all = Enumerable.Range(0, Ends.Length);
        Count(all.Where(side => Ends[side] >= 0 && PortNames[side] is null), "wired side(s) with no name", "wires");
        Count(all.Where(side => Ends[side] < 0 && PortNames[side] is not null), "named side(s) with no wire", "ports");
        Count(Pads.Where(pad => (pad.In ?? pad.Out) is null).Select(pad => SideOf(pad.Cells)), "pad(s) with no stream", "wires");
    }
}
