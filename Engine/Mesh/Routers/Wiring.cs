using Latticework.Engine.Labs;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>
/// Numbers the links: first those between routers, two for each node and dimension whether they exist or not, then the injection links,
/// then the ejection links. Their channels follow the same order. After them comes a <i>source</i> channel for each injection link,
/// which stands for its queue.
/// </summary>
internal sealed class Wiring(NetworkSettings network) : IShared
{
    private readonly int ports = 2 * network.Grid.Dimensions;
    private readonly int injectionLinks = network.InjectionLinks;

    public int RouterLinks { get; } = network.Nodes * 2 * network.Grid.Dimensions;

    public int FirstEjection { get; } = network.Nodes * ((2 * network.Grid.Dimensions) + network.InjectionLinks);

    public int Links => FirstEjection + network.Nodes;

    public int RouterChannels => RouterLinks * network.Vcs;

    public int FirstSource => FirstChannel(Links);

    public int Channels => FirstSource + FirstEjection - RouterLinks;

    public int Link(int node, int dimension, bool down) => (node * ports) + (2 * dimension) + (down ? 1 : 0);

    public int Injection(int node, int index = 0) => RouterLinks + (node * injectionLinks) + index;

    public int Ejection(int node) => FirstEjection + node;

    public int SourceOf(int injectionLink) => FirstSource + injectionLink - RouterLinks;

    public int FirstChannel(int link) => link < RouterLinks ? link * network.Vcs : RouterChannels + ((link - RouterLinks) * network.NodeVcs);

    public int ChannelsOn(int link) => link < RouterLinks ? network.Vcs : network.NodeVcs;

    /// <summary>A source's is the injection link that it feeds.</summary>
    public int LinkOf(int channel) =>
        channel < RouterChannels ? channel / network.Vcs
        : channel < FirstSource ? RouterLinks + ((channel - RouterChannels) / network.NodeVcs)
        : RouterLinks + channel - FirstSource;

    /// <summary>The node that a link leaves.</summary>
    public int NodeOf(int link) => link < RouterLinks ? link / ports : link < FirstEjection ? (link - RouterLinks) / injectionLinks : link - FirstEjection;

    /// <summary>The node that a link leads to, or −1 if the network has no such link.</summary>
    public int EndOf(int link) =>
        link >= RouterLinks ? NodeOf(link) : network.OneWay && StepOf(link) > 0 ? -1 : network.Grid.Neighbour(link / ports, DimensionOf(link), StepOf(link));

    public int DimensionOf(int link) => link % ports / 2;

    /// <summary>+1 for a link up, and −1 for a link down.</summary>
    public int StepOf(int link) => link % ports % 2 == 0 ? 1 : -1;
}
