using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;
using Latticework.Engine.Traffic.Fluent;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic.Views;

/// <summary>The view of a <see cref="FluentRun"/>, its figures and its tooltips.</summary>
internal sealed class FluentViews(FluentRun run)
{
    private const int MostListed = 12;
    private Frame? lastFrame;

    private FluentNetwork Network => run.Network;

    public IReadOnlyList<ViewInfo> Views()
    {
        LegendEntry[] legend =
        [
            new("packet (module.cell)", Role.Ordinary),
            new("merged", Role.Merged),
            new("ghost", Role.Accent, Swatch.Hollow),
            new("end of round", Role.Text),
            new("awaited input", Role.Warning, Swatch.Hollow),
            .. run.Settings.Variant is FluentVariant.Shifted ? [new LegendEntry("fault", Role.Hot)] : Array.Empty<LegendEntry>(),
            .. FluentPainter.IsTall(run.Settings) ? [new LegendEntry("FIFO, empty to full", Role.None, Swatch.Ramp)] : Array.Empty<LegendEntry>(),
        ];
        return [new ViewInfo("streams", "Sorted streams") { Legend = legend }];
    }

    public void Draw(Scene scene)
    {
        lastFrame =
            Frame.Of(scene, FluentPainter.IsTall(run.Settings), run.Settings.Variant == FluentVariant.Shifted ? FluentPainter.FaultHeight : 0);
        new FluentPainter(run, lastFrame.Value).Draw();
    }

    public void Read(Readout readout)
    {
        var rounds = run.Started.ToList();
        long missed = rounds.Sum(round => (long)round.Missed);
        bool ordered = missed == 0 && rounds.TrueForAll(round => round.Violations == 0);
        readout.Add("Mean round", run.Finished.Average(round => (long?)round.Cycles), "cycles");
        readout.Add("Missed merges", missed, tint: missed > 0 ? Role.Hot : Role.Text);
        readout.Add(
            "Memory accesses",
            rounds.Sum(round => (long)round.Accesses),
            $"for {Spelling.Count(rounds.Sum(round => (long)round.Keys), "distinct key")}");
        readout.Add("Merges", rounds.Sum(round => (long)round.Combines), $"of {Spelling.Count(rounds.Sum(round => (long)round.Requests), "request")}");
        readout.Badges.Add(
            Network.IsDeadlocked ? new Badge("Deadlock: no node can move", false)
            : ordered && Network.FirstOutOfOrder is not null ? new Badge("A node has sent a key out of order", false)
            : ordered ? new Badge("Every module gets its keys once, in order", true)
            : new Badge("The streams have lost their order", false));
        var last = run.Finished.TakeLast(200).ToList();
        var cycles = new Series(
            "cycles", Role.Accent, [.. last.Select(round => (double)round.Round)], [.. last.Select(round => (double)round.Cycles)], SeriesKind.Bars);
        if (last.Count > 0)
        {
            readout.Plots.Add(new Plot("rounds", "Length of each round", new Axis("round") { Max = 5 }, new Axis("cycles"), [cycles]));
        }

        readout.Caption = Network switch
        {
            { FirstMiss: var (cycle, key) } when cycle == Network.Cycle =>
                $"Module {FluentNetwork.ModuleOf(key)} gets key {FluentPainter.KeyText(Network, key)} a second time: a merge was missed.",
            { Cycle: 0 } => $"Round {run.Round}: each source has sorted its requests.",
            _ => $"Round {run.Round}, cycle {Network.Cycle}{(Network.IsFinished ? ": the round is over." : "")}",
        };
    }

    public ElementInfo? Describe(Hit hit)
    {
        var (column, index) = Parts.PlaceOf(hit.Element);
        var settings = run.Settings;
        return Parts.KindOf(hit.Element) switch
        {
            Part.Heat when lastFrame is { } frame && index <= settings.LastLevel => Node(index, frame.RowAt(hit.Y, settings.Ports)),
            Part.Node when column <= settings.LastLevel && index < settings.Ports => Node(column, index),
            Part.Packet when index < Network.Packets.Length && Network.Packets[index] is { Weight: > 0, Key: var key } packet => new ElementInfo(
                $"Key {FluentPainter.KeyText(Network, key)}",
                [
                    $"{Trace.Word(FluentNetwork.OperationOf(key))} of cell {Network.CellOf(key)} in module {FluentNetwork.ModuleOf(key)}",
                    $"stands for {Spelling.Count(packet.Weight, "request")}",
                ]),
            _ => null,
        };
    }

    private ElementInfo Node(int level, int node)
    {
        string[] sides = level == 0 ? ["input"] : ["upper input", "lower input"];
        var shown = sides.Select((_, side) => Network.Shows(Network.Input(level, node, side))).ToList();
        string[] awaited = [.. sides.Where((_, side) => shown[side].Key == FluentNetwork.Nothing)];
        string state = Network.HasFinished(level, node) ? "has ended the round"
            : awaited.Length > 0 ? $"waits for the {string.Join(" and the ", awaited)}"
            : "can choose";
        string Keys(int side) =>
            string.Join(
                ", ",
                Network.PacketsOf(level, node, side).Take(MostListed).Select(packet => FluentPainter.KeyText(Network, Network.Packets[packet].Key)));
        return new ElementInfo(
            $"Level {level}, node {node}", [state, .. sides.Zip(shown, (side, what) => $"{side} shows {FluentPainter.Words(Network, what)}")])
        {
            Details = [.. sides.Index().Where(side => shown[side.Index].IsPacket).Select(side => $"{side.Item}: {Keys(side.Index)}")],
        };
    }
}
