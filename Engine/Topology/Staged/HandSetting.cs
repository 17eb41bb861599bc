using Latticework.Engine.Designs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>The state of every 2×2 box, as a user set it.</summary>
/// <param name="columns">For each column a character a box, from the top: '1' exchanges.</param>
internal sealed class HandSetting(BoxNetwork network, string[] columns)
{
    public static HandSetting Straight(BoxNetwork network) => new(network, [.. Enumerable.Repeat(new string('0', network.Size / 2), network.Columns)]);

    /// <summary>The setting that carries these routes, with every box that they do not use straight.</summary>
    public static HandSetting Carrying(BoxNetwork network, IEnumerable<StagedRoute> routes)
    {
        char[][] states = [.. Enumerable.Range(0, network.Columns).Select(_ => new string('0', network.Size / 2).ToCharArray())];
        foreach (var route in routes.Where(route => route.Exits is not null))
        {
            foreach (var (column, exchange) in network.XorTag(route.Source, route.Exits!).Index())
            {
                states[column].AsSpan(network.StageControl ? 0 : route.Exits![column] / 2, network.StageControl ? network.Size / 2 : 1)
                    .Fill((char)('0' + exchange));
            }
        }

        return new HandSetting(network, [.. states.Select(column => new string(column))]);
    }

    /// <summary>Null where the design has none. One left over from another size is ignored, so that changing the size breaks nothing.</summary>
    public static HandSetting? Read(Settings settings, BoxNetwork network, List<Diagnostic> diagnostics)
    {
        if (settings.Get(TopologyKeys.Boxes) is not { } written)
        {
            return null;
        }

        string[] columns =
        [
            .. written.AsList("boxes").Select(column => column.AsText("boxes") is var text && !text.AsSpan().ContainsAnyExcept("01")
                ? text
                : throw column.Mismatch("boxes", "strings of 0 and 1")),
        ];
        if (columns.Length == network.Columns && columns.All(column => column.Length == network.Size / 2))
        {
            return new HandSetting(network, columns);
        }

        diagnostics.Add(Diagnostic.Warning($"'boxes' is ignored, since this network has {network.Columns} columns of {network.Size / 2}.", written.Span));
        return null;
    }

    public bool Exchanges(int column, int box) => columns[column][box] == '1';

    /// <summary>With a box changed over or, under stage control, its whole column.</summary>
    public HandSetting Toggled(int column, int box)
    {
        char state = Exchanges(column, box) ? '0' : '1';
        string[] changed = [.. columns];
        changed[column] = string.Concat(columns[column].Select((old, index) => index == box || network.StageControl ? state : old));
        return new HandSetting(network, changed);
    }

    /// <summary>Where each input goes. Those that run into a fault have no exits.</summary>
    public StagedRoute[] Routes(StagedFaults faults) =>
    [
        .. Enumerable.Range(0, network.Size).Select(source =>
        {
            int[] exits = network.Trace(source, (column, box) => Exchanges(column, box) && !faults.IsBypassed(column));
            int destination = network.Follow(network.Columns - 1, exits[^1]);
            return new StagedRoute(source, source, destination, destination) { Exits = faults.Allow(source, exits) ? exits : null };
        }),
    ];

    public string ToYaml() => $"[{string.Join(", ", columns.Select(column => $"\"{column}\""))}]";
}
