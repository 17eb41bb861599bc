using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

/// <summary>The edits that one gesture makes to a phase's text. Each adds or removes whole entries, and leaves the others as they were written.</summary>
internal sealed class LatticeEditor(LatticePlan plan, PhasePlan phase, Reaction reaction)
{
    private readonly Grid grid = plan.Grid;
    private readonly Dictionary<string, int> counts = [];

    /// <summary>The selector of the PEs in the rectangle between two cells, or null where there are none.</summary>
    public string? Region(int from, int to)
    {
        static string Range(int first, int last) => first == last ? $"{first + 1}" : $"{first + 1}..{last + 1}";

        var pes = Enumerable.Range(0, phase.Setups.Length).Where(pe => Within(grid.CellOf(pe), from, to)).ToList();
        return pes.Count == 0 ? null : $"{Range(pes[0] / grid.Size, pes[^1] / grid.Size)} {Range(pes[0] % grid.Size, pes[^1] % grid.Size)}";
    }

    public void Unfold() => reaction.Values.AddRange(LatticeExports.Unfold(phase));

    public void Route(int from, int to)
    {
        (from, to) = grid.PeAt(from) < 0 ? (to, from) : (from, to);
        if (from == to || grid.PeAt(from) < 0 || grid.IsSwitch(to))
        {
            throw new DesignException("Drag from a PE to another PE, or out past the edge for a pad.");
        }

        AddWires([Occupied().Find(from, to) ?? throw new DesignException("Faulty switches leave no way there.")]);
    }

    /// <summary>A wire through these cells, up to the first PE or pad. One that starts at a dangling wire's end continues it.</summary>
    public void Draw(IEnumerable<int> trail)
    {
        List<int> cells = [];
        foreach (var cell in trail)
        {
            cells.AddRange(cells.Count == 0 ? [cell] : []);
            while (cells[^1] != cell && (cells.Count == 1 || grid.IsSwitch(cells[^1])))
            {
                var here = cells[^1];
                cells.Add(here + (Math.Sign(grid.Row(cell) - grid.Row(here)) * grid.Stride) + Math.Sign(grid.Column(cell) - grid.Column(here)));
            }
        }

        if (cells.Count < 2 || grid.IsOutside(cells[0]))
        {
            throw new DesignException("Drag from a PE or a switch, through the switches that the wire is to cross.");
        }

        var unfinished = phase.Dangling.Find(wire => wire.Cells[^1] == cells[0] && grid.IsSwitch(cells[0]));
        Erase(unfinished is null ? [] : [unfinished]);
        AddWires([[.. unfinished?.Cells[..^1] ?? [], .. cells]]);
    }

    public void Erase(IReadOnlyList<LatticeWire> wires)
    {
        var entries = wires.Select(wire => wire.Entry).ToHashSet();
        foreach (var entry in entries.OrderDescending())
        {
            Remove(phase.Prefix + "wires", entry);
        }

        foreach (var kept in phase.Wires.Concat(phase.Dangling).Where(wire => entries.Contains(wire.Entry) && !wires.Contains(wire)))
        {
            Append(phase.Prefix + "wires", grid.Entry(kept.Cells));
        }

        // A stream cannot outlive its pad.
        bool Gone(YamlMap entry, int pe) => wires.Contains(phase.Wires[phase.EndOf(pe, entry["port"]!.AsText("port")) / 2]);
        foreach (var (index, entry) in phase.StreamEntries.Index().Reverse().Where(each => phase.Select(each.Item["at"]!).Any(pe => Gone(each.Item, pe))))
        {
            Remove(phase.Prefix + "streams", index);
            foreach (var (rank, pe) in phase.Select(entry["at"]!).Index().Where(each => !Gone(entry, each.Item)))
            {
                var number = (entry["index"]?.AsInteger("index") ?? 1) + (rank * (entry["step"]?.AsInteger("step") ?? 1));
                Append(phase.Prefix + "streams", entry.With("at", new YamlScalar(grid.PeName(pe), false)).With("index", new YamlScalar($"{number}")).ToFlow());
            }
        }
    }

    public void EraseWithin(int from, int to) =>
        Erase([.. phase.Wires.Concat(phase.Dangling).Where(wire => wire.Cells[1..^1].Any(cell => Within(cell, from, to)))]);

    /// <summary>Repeats a wire from each selected PE where it fits.</summary>
    public void Repeat(LatticeWire wire, string selector)
    {
        var (router, path, added) = (Occupied(), new YamlScalar(grid.Moves(wire.Cells)), 0);
        var pes = grid.Select(new YamlScalar(selector));
        foreach (var pe in pes)
        {
            try
            {
                var cells = grid.Follow(grid.CellOf(pe), path);
                router.Occupy(cells);
                if (router.Conflict(cells) is null)
                {
                    Append(phase.Prefix + "wires", grid.Entry(cells));
                    added++;
                    continue;
                }

                router.Occupy(cells, -1);
            }
            catch (DesignException)
            {
                // It would leave the lattice or cross a fault: the notice counts it.
            }
        }

        reaction.Notice = $"The wire was repeated at {added} of {pes.Length} PEs. At any others it does not fit, or is there already.";
    }

    public void CopyFrom(PhasePlan other)
    {
        foreach (var key in (string[])["wires", "ports", "graph", "streams", "codes"])
        {
            reaction.Values.Add((phase.Prefix + key, other.Map[key]?.ToFlow()));
        }
    }

    /// <param name="call">A code's name, and any arguments: <c>cell(3, 1.5)</c>.</param>
    public void SetCode(string selector, string call)
    {
        var words = call.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0 || !plan.Codes.ContainsKey(words[0].ToLowerInvariant()))
        {
            throw new DesignException($"Name a code of the program first. It has {(plan.Codes.Count == 0 ? "none yet" : string.Join(", ", plan.Codes.Keys))}.");
        }

        var arguments = words.Length > 1 ? $", args: [{string.Join(", ", words[1..].Select(word => Datum.Parse(word) is { Type: not XxType.Char } ? word : YamlScalar.Write(word)))}]" : "";
        var pes = grid.Select(new YamlScalar(selector));
        var selectors = phase.Places is { } places ? places.Index().Where(node => pes.Contains(node.Item)).Select(node => $"{node.Index + 1}")
            : pes.Any(pe => grid.Faulty[grid.CellOf(pe)]) ? pes.Where(pe => !grid.Faulty[grid.CellOf(pe)]).Select(grid.PeName)
            : [selector];
        foreach (var at in selectors)
        {
            Append(phase.Prefix + "codes", $"{{at: \"{at}\", code: {YamlScalar.Write(words[0])}{arguments}}}");
        }
    }

    public void SetPort(string selector, string side, string name) =>
        Append(phase.Prefix + "ports", $"{{at: \"{selector}\", {side}: {(name.Trim().Length == 0 ? "\"\"" : YamlScalar.Write(name.Trim()))}}}");

    /// <summary>Gives pads the streams of one name, with rising index. An input that is new gets some data to start from.</summary>
    public void SetStreams(IReadOnlyList<LatticeWire> pads, string name, string direction)
    {
        if (pads.Count == 0 || name.Length == 0)
        {
            throw new DesignException("Type a stream's name, then drag over pads.");
        }

        foreach (var (rank, pad) in pads.Index())
        {
            var port = phase.PortNames[phase.SideOf(pad.Cells)] ?? throw new DesignException($"Name the port that leads to pad {pad.Pad} first.");
            Append(phase.Prefix + "streams", LatticeExports.StreamEntry(phase, pad, port, new StreamName(name, rank + 1), direction));
        }

        if (direction == "in" && !phase.HasData(new StreamName(name, 1)))
        {
            Append("inputs", $"{{name: {YamlScalar.Write(name)}, values: [{string.Join(", ", pads.Select(_ => "[1, 2, 3]"))}]}}");
        }
    }

    public void SetData(StreamName stream, string fields)
    {
        var (index, entry) = LatticePlan.Entries(plan.Settings.Root, "inputs", "name", "data", "dataFile", "values").Index()
            .FirstOrDefault(each => each.Item["name"]!.AsText("name").Equals(stream.Name, StringComparison.OrdinalIgnoreCase));
        if (entry is null || entry["dataFile"] is not null)
        {
            throw new DesignException("This stream's data comes from a file or an earlier phase: change it there.");
        }

        var typed = fields.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(field => DataText.Field(new YamlScalar(field))).ToList();
        var streams = plan.Inputs[stream.Name].Select((data, rank) => rank + 1 == stream.Index ? typed : data)
            .Select(data => $"[{string.Join(", ", data.Select(datum => datum.Type == XxType.Char ? YamlScalar.Write($"{datum}") : $"{datum}"))}]");
        reaction.Values.AddRange([($"inputs.{index}.values", $"[{string.Join(", ", streams)}]"), ($"inputs.{index}.data", null)]);
    }

    public void ToggleFault(int cell)
    {
        var isPe = grid.PeAt(cell) >= 0;
        var path = isPe ? "faults.pes" : "faults.switches";
        if (!grid.Faulty[cell])
        {
            Append(path, $"\"{grid.Name(cell)}\"");
            return;
        }

        foreach (var (index, item) in plan.Settings.Root.At(path)!.AsList(path).Index().Reverse())
        {
            int[] cells = isPe ? [.. grid.Select(item).Select(grid.CellOf)] : [grid.Address(item)];
            if (cells.Contains(cell))
            {
                Remove(path, index);
                Array.ForEach([.. cells.Where(other => other != cell)], other => Append(path, $"\"{grid.Name(other)}\""));
            }
        }
    }

    public void Poke(Processor pe, string variable, string value) => Append("pokes",
        $"{{at: \"{pe.Name}\", variable: {YamlScalar.Write(variable)}, value: {YamlScalar.Write(value.Trim())}, tick: {pe.Phase.Now}, phase: {phase.Number}}}");

    public bool Within(int cell, int from, int to) =>
        (grid.Row(cell) - grid.Row(from)) * (grid.Row(cell) - grid.Row(to)) <= 0
        && (grid.Column(cell) - grid.Column(from)) * (grid.Column(cell) - grid.Column(to)) <= 0;

    private Router Occupied()
    {
        var router = new Router(grid);
        phase.Wires.ForEach(wire => router.Occupy(wire.Cells));
        return router;
    }

    private void AddWires(int[][] wires)
    {
        var router = Occupied();
        foreach (var cells in wires)
        {
            router.Occupy(grid.Follow(cells[0], new YamlScalar(grid.Moves(cells))));
            Append(phase.Prefix + "wires", router.Conflict(cells) is { } conflict ? throw new DesignException($"That wire {conflict}.") : grid.Entry(cells));
        }
    }

    private int Count(string path)
    {
        var list = path.StartsWith("phases.", StringComparison.Ordinal) ? phase.Map[path[phase.Prefix.Length..]] : plan.Settings.Root.At(path);
        return counts.GetValueOrDefault(path, (list as YamlList)?.Items.Count ?? 0);
    }

    private void Append(string path, string item)
    {
        var count = Count(path);
        reaction.Values.Add(count == 0 ? (path, $"[{item}]") : ($"{path}.{count}", item));
        counts[path] = count + 1;
    }

    private void Remove(string path, int index)
    {
        counts[path] = Count(path) - 1;
        reaction.Values.Add((counts[path] == 0 ? path : $"{path}.{index}", null));
    }
}
