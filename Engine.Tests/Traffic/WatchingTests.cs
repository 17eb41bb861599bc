using System.Text;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic;
using Latticework.Engine.Traffic.Views;
using Latticework.Engine.Traffic.Watching;
using static Latticework.Engine.Tests.Traffic.TrafficDesigns;

namespace Latticework.Engine.Tests.Traffic;

/// <summary>Live changes, replay, and what the views show.</summary>
public sealed class WatchingTests
{
    private const string HotSpot = "ports: 16, load: 0.4, hotFraction: 0.25, sourceQueue: 4, warmup: 0, cycles: 400";
    private const string FourAdds = "1 0 faa 0 1\n1 1 faa 0 2\n1 2 faa 0 4\n1 3 faa 0 8";
    private const string FourPorts = "ports: 4, topology: indirect-cube, combining: pairwise, arbitration: oldest";
    private static readonly Size Pane = new(735, 545);

    [Fact]
    public void TurningCombiningOnDrainsTheTreeWithoutARestart()
    {
        var timeline = new Timeline(Read($"{HotSpot}, hotModule: 5").Plan, Budget.Unlimited);
        timeline.Seek(60);
        int jammed = HeldTowardModuleFive(timeline);
        Assert.True(timeline.TryChange(Read($"{HotSpot}, hotModule: 5, combining: pairwise").Plan, "combining"));
        Assert.Equal(jammed, HeldTowardModuleFive(timeline));
        timeline.Seek(100);
        Assert.InRange(jammed, 54, 60);
        Assert.InRange(HeldTowardModuleFive(timeline), 0, 24);
    }

    [Theory]
    [InlineData("waitBufferFull: skip")]
    [InlineData("waitBufferFull: stall, waitBuffer: 1, switch: split")]
    public void MessagesCombinedBeforeAChangeStillSplitAndGoingBackReplaysIt(string keys)
    {
        var timeline = new Timeline(Read($"{HotSpot}, {keys}").Plan, Budget.Unlimited, checkpointSpacing: TimeSpan.Zero);
        for (int change = 1; change <= 12; change++)
        {
            timeline.Seek(change * 25);
            string combining = change % 2 == 1 ? "pairwise" : "none";
            Assert.True(timeline.TryChange(Read($"{HotSpot}, {keys}, combining: {combining}, hotModule: {change / 3}").Plan, "change"));
        }

        var first = Finish(timeline);
        timeline.Seek(130);
        Assert.Equal(first.Metrics, Finish(timeline).Metrics);
        Assert.False(first.Failed);
        Assert.True(first.Metric("combines") > 50);
        Assert.Equal(first.Metric("completed"), first.Metric("memoryAccesses") + first.Metric("combines"));
        Assert.All(first.Numbers("stages", "hotQueueMean"), held => Assert.InRange(held, 0, 8));
    }

    [Fact]
    public void AChangeToAKeyThatIsNotLiveNeedsARestart() =>
        Assert.False(new Timeline(Read(HotSpot).Plan, Budget.Unlimited).TryChange(Read($"{HotSpot}, queueDepth: 2").Plan, "depth"));

    [Fact]
    public void WatchingChangesNoResult() => Assert.Equal(
        Run($"{HotSpot}, combining: unlimited").Metrics, Finish(
            new Timeline(Read($"{HotSpot}, combining: unlimited").Plan, Budget.Unlimited)).Metrics);

    [Theory]
    [InlineData("switch: output, hotFraction: 0.5")]
    [InlineData("switch: output, hotFraction: 0.2, alu: decoupled, waitBuffer: 2, queueDepth: 7")]
    [InlineData("switch: split, hotFraction: 0.3, waitBufferFull: stall, waitBuffer: 4")]
    public void TheSystolicArrayHoldsAndPairsWhatTheNetworksQueueDoes(string keys)
    {
        var run = (NetworkRun)Show($"ports: 4, load: 0.7, memoryCycle: 2, combining: pairwise, {keys}").Run;
        var (stage, journal) = (run.Network.Stages[1], run.Journal!);
        int pairs = 0;
        for (int cycle = 0; cycle < 300; cycle++)
        {
            run.Step();
            var array = new SystolicQueue(run.Network, journal, stage: 1, port: 0, input: 0, halfway: false);
            var climbing = Enumerable.Reverse(array.Middle).OfType<long>().Where(age => journal[age] is not { Survivor: >= 0, AbsorbedAt: 1 });
            var queued = stage.Messages(stage.QueueAt(0, 0)).Select(message => run.Network.Pool.Bodies[message].Age);
            Assert.Equal(queued, array.Right.Select(row => row.Item).Concat(climbing));
            if (array.Left is var (item, match))
            {
                Assert.Equal(run.Tick, journal.RequestArrival(item, 2));
                Assert.Equal(journal.AbsorbedBy(item).Where(age => journal[age].AbsorbedAt == 1), match is null ? [] : [match.Value]);
                pairs += match is null ? 0 : 1;
            }
        }

        Assert.True(pairs > 5);
    }

    [Fact]
    public void TheSystolicViewStepsByHalfCycles()
    {
        var exhibit = Show(FourPorts, FourAdds);
        exhibit.ShowView("systolic");
        exhibit.Step();
        Assert.Equal("0.5", exhibit.TickText);
    }

    [Fact]
    public void TheCombiningTreeShowsAddendsGoingUpAndThenValuesComingDown()
    {
        var exhibit = Show(FourPorts, FourAdds);
        exhibit.Seek(2);
        string up = SvgWriter.Write(exhibit.Draw("tree", Pane)!);
        exhibit.Seek(long.MaxValue);
        string down = SvgWriter.Write(exhibit.Draw("tree", Pane)!);
        Assert.All(["add 3<", "add 12<", "add 15<", "not reached yet"], text => Assert.Contains(text, up, StringComparison.Ordinal));
        Assert.All(["0 → 15", "3 + 4 = 7", "got 7"], text => Assert.Contains(text, down, StringComparison.Ordinal));
    }

    [Fact]
    public void TheInspectorTellsOfPathsWaitsAndWaitBuffers()
    {
        var exhibit = Show(FourPorts, FourAdds);
        exhibit.Seek(2);
        Assert.Contains(
            "wait buffer: source 2 is owed the value after \"add 3\"", exhibit.Describe(new Hit("network", Part.Switch.Id(1, 0)))!.Details);
        exhibit = Show("ports: 2, arbitration: oldest", "0 0 load 0\n0 1 load 0");
        exhibit.Seek(long.MaxValue);
        Assert.Equal(
            ["cycle 0: source", "cycle 0: stage 0, switch 0, waited 1", "cycle 2: module", "cycle 3: back in stage 0", "cycle 4: back at the source"],
            exhibit.Describe(new Hit("network", Part.Message.Id(1)))!.Details);
    }

    [Fact]
    public void AClickOnAModuleMakesItTheHotOneOnAHeatMapToo()
    {
        static string? Clicked(Exhibit exhibit, long element, double y)
        {
            exhibit.Draw("network", Pane);
            return Assert.Single(exhibit.Handle(new Gesture(GestureKind.Click) { At = new Hit("network", element, Y: y) }).Values).Value;
        }

        Assert.Equal("9", Clicked(Show(HotSpot), Part.Module.Id(9), 0));
        Assert.Equal("255", Clicked(Show("ports: 256"), Part.Heat.Id(9), Frame.Bounds(Pane).Bottom - 0.5));
    }

    [Fact]
    public void AHeatMapTurnsIntoSlotsOnZoomingIn()
    {
        var exhibit = Show("ports: 4096, hotFraction: 0.02");
        exhibit.Seek(30);
        Assert.DoesNotContain(exhibit.Draw("network", Pane)!.Layers, layer => layer.Name == "requests");
        Assert.Contains(exhibit.Draw("network", Pane, (new Point(300, 200), 150))!.Layers, layer => layer.Name == "requests");
    }

    [Theory]
    [InlineData("ports: 2, queueDepth: unbounded, memoryCycle: 9, combining: unlimited, hotFraction: 0.5")]
    [InlineData("ports: 9, radix: 3, copies: 2, switch: split, combining: pairwise, hotFraction: 0.5")]
    [InlineData("ports: 8, switch: shared, sharedBuffer: unbounded, hotFraction: 0.5")]
    [InlineData("ports: 8, switch: input, queueDepth: 1, sourceQueue: 0, load: 1")]
    [InlineData("ports: 8, switch: unbuffered, dilation: 2, replies: false, retry: true, load: 1")]
    [InlineData("ports: 256, radix: 16, switch: hybrid")]
    [InlineData("switch: fluent, ports: 2, fluent: {variant: shifted}")]
    [InlineData("switch: fluent, ports: 64, fluent: {variant: shifted}")]
    public void EveryKindOfNetworkDrawsAndDescribesAllItsParts(string keys)
    {
        var exhibit = Show(keys);
        exhibit.Seek(12);
        exhibit.Read();
        foreach (var view in exhibit.Views())
        {
            var scene = exhibit.Draw(view.Id, Pane)!;
            var elements = scene.Layers.SelectMany(layer => layer.Batches).SelectMany(batch => batch.Elements).Where(element => element != 0);
            Assert.False(scene.IsEmpty);
            Assert.DoesNotContain("NaN", SvgWriter.Write(scene), StringComparison.Ordinal);
            Assert.All(elements.Distinct(), element => Assert.NotNull(exhibit.Describe(new Hit(view.Id, element))));
        }
    }

    [Fact]
    public void TheFluentBadgeTurnsRedAtTheFirstWrongChoice()
    {
        var example = Catalog.Default.FindExample("traffic/fluent-fault")!;
        var exhibit = Exhibit.Open(Catalog.Default, example.Design, example, Budget.Unlimited);
        bool IsGoodAt(int cycle)
        {
            exhibit.Seek(cycle);
            exhibit.Read();
            return Assert.Single(exhibit.Readout.Badges).Good;
        }

        Assert.Equal([true, false], [IsGoodAt(1), IsGoodAt(2)]);
    }

    [Fact]
    public void TheExportedPictureColoursQueuesByTheirMeanLength()
    {
        string svg = Encoding.UTF8.GetString(Attempt(Of("ports: 4, load: 1, hotFraction: 1, cycles: 100"), "svg").Exported!);
        Assert.All([Heat.Colour(0), Heat.Colour(1)], colour => Assert.Contains(colour.Hex(dark: false), svg, StringComparison.Ordinal));
    }

    private static int HeldTowardModuleFive(Timeline timeline)
    {
        var network = ((NetworkRun)timeline.Run).Network;
        var links = Enumerable.Range(0, 16).SelectMany(source => network.Routes.Wiring.Path(source, 5).Select(hop => hop.Output).Index()).Distinct();
        return links.Sum(link => network.Stages[link.Index].Length(network.Stages[link.Index].QueueAt(link.Item, 0)));
    }

    private static RunResult Finish(Timeline timeline)
    {
        var result = new RunResult();
        timeline.Seek(long.MaxValue);
        timeline.Run.Report(result);
        return result;
    }
}
