using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Lattice.Views;

/// <summary>The plots beside the trace.</summary>
internal static class LatticePlots
{
    private const int MostPoints = 256;
    private const int MostBars = 32;
    private const int MostNamedBars = 10;

    /// <summary>Where there are too many PEs to tell apart, a point is the mean of several.</summary>
    public static Plot Load(PhaseRun phase)
    {
        var together = (phase.Processors.Length + MostPoints - 1) / MostPoints;
        var groups = phase.Processors.OrderBy(pe => pe.Setup.Id).Chunk(together).ToArray();
        double[] Means(Func<Processor, long> ticks) => Array.ConvertAll(groups, group => group.Average(ticks));

        var named = groups.Length <= MostNamedBars;
        var names = named ? Array.ConvertAll(groups, group => $"{group[0].Setup.Id}") : [];
        double[] places = [.. groups.Select((group, rank) => (double)(named ? rank : group[0].Setup.Id))];
        var waiting = Means(pe => Math.Max(0, (pe.State == PeState.Blocked ? phase.Now : pe.Finish) - pe.Busy));
        var kind = groups.Length > MostBars ? SeriesKind.Line : SeriesKind.Bars;
        return new Plot(
            "load",
            "Busy and waiting",
            new Axis(together > 1 ? $"PEID, {together} at a time" : "PEID") { Categories = names },
            new Axis("ticks") { Min = 0 },
            [
                new("busy", TracePainter.RoleOf(PeState.Running), places, Means(pe => pe.Busy), kind),
                new("waiting", TracePainter.RoleOf(PeState.Blocked), places, waiting, kind),
            ]);
    }

    /// <summary>The whole run on both interconnects, or null where either takes no time, or too long to wait for.</summary>
    public static Plot? Interconnects(LatticePlan plan)
    {
        LatticeRun? On(Interconnect kind)
        {
            try
            {
                return LatticeRun.Scout(plan, plan.Timing with { Interconnect = kind });
            }
            catch (DesignException)
            {
                // It ran into a limit. The run on show reports that, if it does too.
                return null;
            }
        }

        static string Length(LatticeRun run) => $"{(run.Phase.Ending == Ending.TickLimit ? "over " : "")}{run.Ticks}";
        return On(Interconnect.Chip) is { Ticks: > 0 } chip && On(Interconnect.Pringle) is { } bus
            ? new Plot(
                "bus",
                "Switches against a polled bus",
                new Axis("interconnect") { Categories = [$"chip: {Length(chip)}", $"pringle: {Length(bus)}"] },
                new Axis("ticks") { Min = 0 },
                [new("whole run", Role.Ordinary, [0, 1], [chip.Ticks, bus.Ticks], SeriesKind.Bars)])
            : null;
    }
}
