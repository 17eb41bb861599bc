using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>Gives the PEs of a phase their codes and port names.</summary>
internal sealed partial class NameEdits(DesignEdits edits, PhasePlan phase)
{
    private string Codes => phase.Prefix + "codes";

    private string Ports => phase.Prefix + "ports";

    /// <param name="call">A code's name and any arguments, as <c>cell(3, 1.5)</c>; nothing takes the code away.</param>
    public void SetCode(IEnumerable<int> pes, string call)
    {
        var working = pes.Where(phase.Grid.IsWorking).ToHashSet();
        if (Word().Matches(call).Select(word => word.Value).ToArray() is not [var name, .. var arguments])
        {
            Narrow(working, Entries.Codes(phase.Map).Index().Where(entry => Reach(entry.Item).Any(working.Contains)));
            return;
        }

        edits.Plan.CodeNamed(new YamlScalar(name));
        Narrow(working, Entries.Codes(phase.Map).Index().Where(entry => Reach(entry.Item) is [_, ..] reach && reach.All(working.Contains)));
        var written = arguments.Select(argument => argument[0] == '\'' ? YamlScalar.Write(argument) : new YamlScalar(argument).ToFlow());
        var args = arguments.Length > 0 ? $", args: [{string.Join(", ", written)}]" : "";

        // A PE that was given a number of its own keeps it.
        var numbered = working.Where(HasOwnId).ToList();
        var code = $"code: {YamlScalar.Write(name)}{args}";
        edits.Append(Codes, phase.Wiring.Cover(working.Except(numbered)).Select(at => $"{{at: \"{at}\", {code}}}"));
        edits.Append(Codes, numbered.Select(pe => $"{{at: \"{phase.Wiring.Cover([pe]).Single()}\", {code}, id: {phase.Setups[pe]!.Id}}}"));
    }

    /// <param name="names">For each direction that is to change, its name or "" for none.</param>
    public void SetPorts(IReadOnlyCollection<int> pes, params (int Direction, string Name)[] names)
    {
        var entries = Entries.Ports(phase.Map);
        var sides = names.Select(side => (Key: Grid.Sides[side.Direction], Value: YamlScalar.Write(side.Name))).ToList();
        if (entries is [.., var last] && Selector.Pes(last["at"]!, phase.Grid).SequenceEqual(pes.Order()))
        {
            sides.ForEach(side => edits.Set($"{Ports}.{entries.Count - 1}.{side.Key}", side.Value));
        }
        else
        {
            var written = string.Concat(sides.Select(side => $", {side.Key}: {side.Value}"));
            edits.Append(Ports, Selector.Cover(pes, phase.Grid.Size).Select(at => $"{{at: \"{at}\"{written}}}"));
        }

        var renamed = pes.SelectMany(_ => names, (pe, side) => KeyValuePair.Create((pe * 8) + side.Direction, side.Name));
        new StreamEdits(edits, phase).FollowRenaming(renamed.ToDictionary());
    }

    /// <summary>Replaces text in the names of the codes that PEs run, and gives the number of entries changed.</summary>
    public int ReplaceInCodes(string old, string text) => ReplaceIn(Codes, Entries.Codes(phase.Map), ["code"], old, text);

    /// <summary>Likewise in port names, those in <c>streams</c> included.</summary>
    public int ReplaceInPorts(string old, string text) =>
        ReplaceIn(Ports, Entries.Ports(phase.Map), Grid.Sides, old, text)
        + ReplaceIn(phase.Prefix + "streams", Entries.Streams(phase.Map), ["port"], old, text);

    [GeneratedRegex(@"'.'?|[^\s,()]+")]
    private static partial Regex Word();

    private int[] Reach(YamlMap entry) => phase.Wiring.Select(entry["at"]!);

    private bool HasOwnId(int pe) => phase.Setups[pe] is { } setup && setup.Id != (phase.IsLaidOut ? phase.Wiring.NodeAt(pe) : pe) + 1;

    /// <summary>Takes PEs out of entries. What is left of each is only where it held, so that it may move to the end of the list.</summary>
    private void Narrow(HashSet<int> without, IEnumerable<(int Index, YamlMap Entry)> entries)
    {
        foreach (var (index, entry) in entries)
        {
            var kept = phase.Setups.OfType<PeSetup>().Where(setup => setup.Entry == index && !without.Contains(setup.Pe)).ToList();
            edits.Replace(Codes, index, entry["id"] is null
                ? phase.Wiring.Cover(kept.Select(setup => setup.Pe)).Select(at => DesignEdits.With(entry, ("at", at)))
                : kept.Select(setup => DesignEdits.With(entry, ("at", phase.Wiring.Cover([setup.Pe]).Single()), ("id", $"{setup.Id}"))));
        }
    }

    private int ReplaceIn(string list, List<YamlMap> entries, string[] keys, string old, string text)
    {
        var found = (
            from entry in entries.Index()
            from key in keys
            let name = entry.Item[key]?.AsText(key)
            where old.Length > 0 && name is not null && name.Contains(old, StringComparison.OrdinalIgnoreCase)
            select (Path: $"{list}.{entry.Index}.{key}", Name: name.Replace(old, text, StringComparison.OrdinalIgnoreCase))).ToList();
        found.ForEach(each => edits.Set(each.Path, YamlScalar.Write(each.Name)));
        return found.Count;
    }
}
