using Latticework.Engine.Topology;

namespace Latticework.Engine.Tests.Topology;

public sealed class MultistageWiringTests
{
    public static TheoryData<int, int> Sizes => new() { { 2, 1 }, { 2, 5 }, { 3, 3 }, { 4, 2 }, { 7, 2 } };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void EveryPathEndsAtItsDestination(int radix, int stages)
    {
        foreach (var wiring in Enum.GetValues<MultistageTopology>().Select(topology => new MultistageWiring(topology, radix, stages)))
        {
            int[] terminals = [.. Enumerable.Range(0, wiring.Ports)];
            Assert.All(
                terminals, source => Assert.Equal(terminals, terminals.Select(to => wiring.Follow(stages - 1, wiring.Path(source, to)[^1].Output))));
            Assert.All(
                Enumerable.Range(-1, stages + 1), stage => Assert.Equal(terminals, terminals.Select(port => wiring.Follow(stage, port)).Order()));
        }
    }

    [Fact]
    public void AnOmegaNetworkShufflesBeforeEveryStage()
    {
        var omega = new MultistageWiring(MultistageTopology.Omega, 2, 3);
        Assert.All([-1, 0, 1], stage => Assert.Equal([0, 2, 4, 6, 1, 3, 5, 7], Enumerable.Range(0, 8).Select(port => omega.Follow(stage, port))));
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(6, 8)]
    public void BitReversalPutsTheRootOfThePortsOnOneOmegaLink(int stages, int paths)
    {
        var omega = new MultistageWiring(MultistageTopology.Omega, 2, stages);
        var links =
            Enumerable.Range(0, omega.Ports).SelectMany(source => omega.Path(source, omega.Reverse(source)).Select(hop => hop.Output).Index());
        Assert.Equal(paths, links.CountBy(link => link).Max(link => link.Value));
    }

    [Theory]
    [InlineData(2, 2, 1)]
    [InlineData(65_536, 2, 16)]
    [InlineData(243, 3, 5)]
    [InlineData(32, 4, null)]
    [InlineData(2, 4, null)]
    public void PortsMustBeAPowerOfTheRadix(int ports, int radix, int? stages) => Assert.Equal(stages, MultistageWiring.StagesFor(ports, radix));
}
