using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Topology.Staged;

/// <param name="Place">A box, or the output port of a link.</param>
internal readonly record struct StagedFault(int Column, int Place, bool IsBox);

/// <summary>The broken boxes and links of a staged network, and which pairs still have a path.</summary>
internal sealed class StagedFaults
{
    private const int MostPorts = 4096;

    private readonly StagedNetwork network;
    private readonly HashSet<StagedFault> faults;
    private readonly bool[] bypassed;
    private readonly int words;

    /// <summary>For each output, a bit for each input that reaches it. Null without faults.</summary>
    private readonly ulong[]? senders;

    public StagedFaults(StagedNetwork network, params IEnumerable<StagedFault> faults)
    {
        (this.network, this.faults, words) = (network, [.. faults], (network.Size + 63) / 64);
        bypassed = [.. Enumerable.Range(0, network.Columns).Select(column => network.Bypasses(column, this))];
        senders = Any ? Spread() : null;
        LostPairs = senders is null ? 0 : (network.Size * network.Size) - senders.Sum(BitOperations.PopCount);
    }

    public IReadOnlySet<StagedFault> All => faults;

    public bool Any => faults.Count > 0;

    public int LostPairs { get; }

    public static StagedFaults Read(Settings settings, StagedNetwork network)
    {
        var items = settings.Get(TopologyKeys.Faults)?.AsList("faults") ?? [];
        return items.Count > 0 && network.Size > MostPorts
            ? throw settings.Error(TopologyKeys.Faults, $"With 'faults', the limit for a staged network is 4,096 ports, not {network.Size}.")
            : new StagedFaults(network, items.Select(item => Read(item.AsMap("faults").Only("faults", "stage", "link", "box"), network)));
    }

    public bool IsBypassed(int column) => bypassed[column];

    public bool HasBox(int column, int box) => faults.Contains(new StagedFault(column, box, IsBox: true));

    public bool HasLink(int column, int port) => faults.Contains(new StagedFault(column, port, IsBox: false));

    public bool Connects(int source, int destination) => senders is null || ((senders[(destination * words) + (source / 64)] >> source) & 1) == 1;

    public bool Allow(int source, int[] exits)
    {
        for (int column = 0; Any && column < exits.Length; column++)
        {
            bool stopped = bypassed[column]
                ? network.Entry(source, exits, column) != exits[column]
                : HasBox(column, exits[column] / network.Shape(column).Outputs);
            if (stopped || HasLink(column, exits[column]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A fault as a design writes it.</summary>
    public string Written(StagedFault fault) => $"{{stage: {network.StageOf(fault.Column)}, "
        + (fault.IsBox ? $"box: {network.BoxName(fault.Column, fault.Place)}}}" : $"link: {network.LinkName(fault.Column, fault.Place)}}}");

    private static StagedFault Read(YamlMap fault, StagedNetwork network)
    {
        int stage = (int)fault.Required("faults", "stage").AsInteger("faults.stage", 0, network.Columns - 1);
        int column = Enumerable.Range(0, network.Columns).First(each => network.StageOf(each) == stage);
        return (fault["link"], fault["box"], network) switch
        {
            ({ } link, null, BoxNetwork boxes) => new(column, boxes.PortOf(column, (int)link.AsInteger("faults.link", 0, network.Size - 1)), IsBox: false),
            (null, { } box, BoxNetwork boxes) =>
                new(column, boxes.PortOf(column, (int)box.AsInteger("faults.box", 0, network.Size - 1)) / boxes.Radix, IsBox: true),
            (null, { } box, _) => new(column, (int)box.AsInteger("faults.box", 0, network.Shape(column).Boxes - 1), IsBox: true),
            ({ } link, null, _) => throw link.Error($"The 'faults' of {Key.Word(network.Kind)} can only be boxes, such as {{stage: 1, box: 0}}."),
            _ => throw fault.Error("Each of the 'faults' needs either 'link' or 'box'."),
        };
    }

    /// <summary>Carries the set of inputs that can be there from box to box. In a bypassed column each wire is on its own.</summary>
    private ulong[] Spread()
    {
        int InputsOf(int column) => column == network.Columns || bypassed[column] ? 1 : network.Shape(column).Inputs;
        ulong[] SetsOf(int column) => new ulong[words * (column == network.Columns || bypassed[column] ? network.Size : network.Shape(column).Boxes)];

        var sets = SetsOf(0);
        for (int source = 0; source < network.Size; source++)
        {
            sets[(network.Follow(-1, source) / InputsOf(0) * words) + (source / 64)] |= 1UL << source;
        }

        for (int column = 0; column < network.Columns; column++)
        {
            var (next, inputs, outputs) = (SetsOf(column + 1), InputsOf(column + 1), bypassed[column] ? 1 : network.Shape(column).Outputs);
            for (int port = 0; port < sets.Length / words * outputs; port++)
            {
                int entry = network.Follow(column, port);
                bool works = entry != StagedNetwork.Nowhere && !HasLink(column, port) && (bypassed[column] || !HasBox(column, port / outputs));
                for (int word = 0; works && word < words; word++)
                {
                    next[(entry / inputs * words) + word] |= sets[(port / outputs * words) + word];
                }
            }

            sets = next;
        }

        return sets;
    }
}
