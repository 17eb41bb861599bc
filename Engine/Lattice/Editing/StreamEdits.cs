using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>Attaches streams to the pads of a phase, and changes their data.</summary>
internal sealed class StreamEdits(DesignEdits edits, PhasePlan phase)
{
    /// <summary>What an input starts with until the user types its data.</summary>
    private static readonly List<Datum> Sample = [new(XxType.Sint, 1), new(XxType.Sint, 2), new(XxType.Sint, 3)];

    private string List => phase.Prefix + "streams";

    public static string Entry(string at, string port, StreamName stream, bool outward) =>
        $"{{at: \"{at}\", port: {YamlScalar.Write(port)}, name: {YamlScalar.Write(stream.Name)}, index: {stream.Index}{(outward ? ", direction: out" : "")}}}";

    /// <summary>Gives pads the streams of one name, with rising index, in place of those that they had.</summary>
    public void Attach(IReadOnlyList<Wire> pads, StreamName first, bool outward)
    {
        Detach(pads);
        foreach (var (rank, pad) in pads.Index())
        {
            var port = PortOf(pad) ?? throw new DesignException($"Name the port that leads to pad {pad.Pad} first, in Ports.");
            edits.Append(List, Entry(At(pad), port, first with { Index = first.Index + rank }, outward));
        }

        var last = first with { Index = first.Index + pads.Count - 1 };
        if (!outward && !phase.HasData(last))
        {
            var known = edits.Plan.Inputs.GetValueOrDefault(first.Name) ?? [];
            WriteInput(first.Name, [.. known, .. Enumerable.Repeat(Sample, last.Index - known.Count)]);
        }
    }

    public void Detach(IEnumerable<Wire> pads)
    {
        var gone = pads.ToHashSet();
        Rewrite(pad => gone.Contains(pad) ? null : PortOf(pad));
    }

    /// <summary>Keeps streams on their pads when sides get other names. A side with no name loses its stream.</summary>
    public void FollowRenaming(Dictionary<int, string> namesBySide) =>
        Rewrite(pad => namesBySide.GetValueOrDefault(pad.NearSide, PortOf(pad) ?? "") is { Length: > 0 } name ? name : null);

    /// <param name="fields">One line of data text.</param>
    public void SetData(StreamName stream, string fields)
    {
        var streams = edits.Plan.Inputs[stream.Name].ToList();
        streams[stream.Index - 1] = DataText.Fields(fields);
        WriteInput(stream.Name, streams);
    }

    private static string Values(List<List<Datum>> streams)
    {
        static string Field(Datum datum) => datum.Type == XxType.Char ? YamlScalar.Write($"{datum}") : $"{datum}";
        return $"[{string.Join(", ", streams.Select(stream => $"[{string.Join(", ", stream.Select(Field))}]"))}]";
    }

    private string? PortOf(Wire pad) => phase.Wiring.PortNames[pad.NearSide];

    private string At(Wire pad) => phase.Wiring.Cover([pad.NearSide / 8]).Single();

    /// <summary>Spells out, pad by pad, each entry that has a pad whose port is now another, or none.</summary>
    private void Rewrite(Func<Wire, string?> portOf)
    {
        foreach (var (index, entry) in Entries.Streams(phase.Map).Index())
        {
            var attached = phase.Attachments(entry).ToList();
            if (attached.Exists(each => portOf(each.Pad) != PortOf(each.Pad)))
            {
                var kept = attached.Where(each => portOf(each.Pad) is not null);
                edits.Replace(List, index, kept.Select(each => Entry(At(each.Pad), portOf(each.Pad)!, each.Stream, each.Outward)));
            }
        }
    }

    /// <summary>The data stays in the form that it has: a file, text or a list.</summary>
    private void WriteInput(string name, List<List<Datum>> streams)
    {
        var inputs = Entries.Inputs(edits.Plan.Settings.Root);
        var index = inputs.FindIndex(input => input["name"]!.AsText("name").Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            edits.Append("inputs", $"{{name: {YamlScalar.Write(name)}, values: {Values(streams)}}}");
        }
        else if (inputs[index]["dataFile"] is { } file)
        {
            edits.Files.Add((edits.Plan.Files.Resolve(file.AsText("dataFile"))!, DataText.Write(streams, exact: true)));
        }
        else if (inputs[index]["data"] is not null)
        {
            var lines = DataText.Write(streams, exact: true).Split('\n').Select(line => line.TrimStart());
            edits.Set($"inputs.{index}.data", YamlEditor.Block(string.Join('\n', lines)));
        }
        else
        {
            edits.Set($"inputs.{index}.values", Values(streams));
        }
    }
}
