namespace Latticework.Engine.Topology.Staged;

/// <summary>The cube's name for each port and link of another network of its family, which shows the two to be one graph.</summary>
/// <param name="Links">By column, then by the label on which a link leaves it.</param>
internal sealed record Relabelling(int[] Inputs, int[] Outputs, int[][] Links)
{
    public static Relabelling Of(BoxNetwork network)
    {
        int[] Ports(bool reversed) => [.. Enumerable.Range(0, network.Size).Select(port => reversed ? network.Wiring.Reverse(port) : port)];

        bool mirrored = network.Kind is NetworkKind.IndirectCube or NetworkKind.Flip;
        var (inputs, outputs) = (Ports(mirrored || network.Kind == NetworkKind.Baseline), Ports(mirrored));
        var cube = new BoxNetwork(NetworkKind.Cube, network.Radix, network.Digits);
        int[][] links = [.. Enumerable.Range(0, network.Columns).Select(_ => new int[network.Size])];

        // With every box straight, the paths of the inputs cover every link once.
        for (int source = 0; source < network.Size; source++)
        {
            int[] exits = network.Trace(source, (_, _) => false);
            int[] inCube = cube.PathOf(cube.ExitsOf(inputs[source], outputs[network.Follow(network.Columns - 1, exits[^1])]));
            for (int column = 0; column < network.Columns; column++)
            {
                links[column][network.LinkName(column, exits[column])] = inCube[column];
            }
        }

        return new Relabelling(inputs, outputs, links);
    }
}
