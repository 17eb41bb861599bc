using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>Changes to a phase as a whole.</summary>
internal sealed class PhaseEdits(DesignEdits edits, PhasePlan phase)
{
    private bool IsOnlyImplied => phase.Prefix.Length == 0;

    public void Rename(string name)
    {
        if (IsOnlyImplied)
        {
            MoveIntoPhases(name);
        }
        else
        {
            edits.Set(phase.Prefix + "name", name.Length == 0 ? null : YamlScalar.Write(name));
        }
    }

    /// <summary>Adds an empty phase after the last.</summary>
    public void AddAnother()
    {
        if (IsOnlyImplied)
        {
            MoveIntoPhases("first");
        }

        edits.Set($"phases.{edits.Plan.Phases.Count}", IsInBrackets() ? "{name: new}" : "name: new");
    }

    public void Remove()
    {
        edits.Replace("phases", phase.Number - 1);
        foreach (var (index, poke) in Entries.Pokes(edits.Plan.Settings.Root).Index())
        {
            if (Poke.PhaseOf(poke) == phase.Number)
            {
                edits.Replace("pokes", index);
            }
            else if (Poke.PhaseOf(poke) > phase.Number)
            {
                edits.Set($"pokes.{index}.phase", $"{Poke.PhaseOf(poke) - 1}");
            }
        }
    }

    /// <summary>Takes over another phase's wiring and streams, and its codes too unless this phase's own still apply.</summary>
    public void CopyFrom(PhasePlan other)
    {
        var keepsCodes = phase.Map["codes"] is not null && !phase.IsLaidOut && !other.IsLaidOut;
        edits.Set(phase.Prefix + "graph", other.Map["graph"]?.ToFlow());
        foreach (var key in keepsCodes ? ["wires", "ports", "streams"] : (string[])["wires", "ports", "streams", "codes"])
        {
            edits.SetList(phase.Prefix + key, (other.Map[key]?.AsList(key) ?? []).Select(entry => entry.ToFlow()));
        }
    }

    /// <summary>Turns a graph into wires and port names, and its node numbers into PEs that keep them as their <c>PEID</c>.</summary>
    public void Unfold()
    {
        if (!phase.IsLaidOut)
        {
            return;
        }

        var (grid, wiring, codes) = (phase.Grid, phase.Wiring, Entries.Codes(phase.Map));
        string Code(PeSetup setup) => DesignEdits.With(codes[setup.Entry].With("id", new YamlScalar($"{setup.Id}")), ("at", grid.PeName(setup.Pe)));
        if (phase.Until >= 0)
        {
            edits.Set(phase.Prefix + "until", $"\"{grid.PeName(phase.Until)}\"");
        }

        edits.SetList(phase.Prefix + "wires", WirePath.Entries(grid, wiring.Wires.Select(wire => wire.Cells)));
        edits.SetList(phase.Prefix + "ports", PortEntries());
        edits.SetList(phase.Prefix + "codes", phase.Setups.OfType<PeSetup>().Select(Code));
        edits.SetList(
            phase.Prefix + "streams",
            Entries.Streams(phase.Map).SelectMany(phase.Attachments).Select(each => StreamEdits.Entry(
                grid.Name(each.Pad.Cells[0]), wiring.PortNames[each.Pad.NearSide]!, each.Stream, each.Outward)));
        edits.Set(phase.Prefix + "graph", null);
    }

    private IEnumerable<string> PortEntries()
    {
        static string Sides(string?[] names) =>
            string.Concat(names.Select((name, direction) => name is null ? "" : $", {Grid.Sides[direction]}: {YamlScalar.Write(name)}"));

        return
            from alike in phase.Wiring.PortNames.Chunk(8).Index().GroupBy(pe => Sides(pe.Item), pe => pe.Index)
            where alike.Key.Length > 0
            from at in Selector.Cover(alike, phase.Grid.Size)
            select $"{{at: \"{at}\"{alike.Key}}}";
    }

    private bool IsInBrackets() => edits.Plan.Settings.Root is { Flow: true } || edits.Plan.Settings.Root["phases"] is YamlList { Flow: true };

    /// <summary>The phase's keys move from the top of the design as text, so that their comments go with them.</summary>
    private void MoveIntoPhases(string name)
    {
        var text = edits.Plan.Main.Text + "\n";
        var moved = LatticeKeys.OfPhase.Select(key => phase.Map.Entry(key.Name)).OfType<YamlEntry>().OrderBy(entry => entry.Key.Start).ToList();
        string Lines(YamlEntry entry) => text[entry.Key.Start..text.IndexOf('\n', Math.Max(entry.Key.End, entry.Value.End))];
        var named = new YamlEntry(new YamlScalar("name"), new YamlScalar(name, Plain: false));
        edits.Set("phases", IsInBrackets()
            ? $"[{new YamlMap([named, .. moved]).ToFlow()}]"
            : $"\n- name: {named.Value.ToFlow()}" + string.Concat(moved.Select(entry => $"\n{Lines(entry)}")).Replace("\n", "\n  "));
        moved.ForEach(entry => edits.Set(entry.Key.Text, null));
    }
}
