using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Lattice.Views;

/// <summary>The plots beside the trace.</summary>
internal static class LatticePlots
{
    private const int MostBars = 32;
    private const int MostNamedBars = 10;

    public static Plot Load(PhaseRun phase)
    {
        static double Waiting(Processor pe, long now) => Math.Max(0, (pe.State == PeState.Blocked ? now : pe.Finish) - pe.Busy);
        var pes = phase.Processors.OrderBy(pe => pe.Setup.Id).ToArray();
        var named = pes.Length <= MostNamedBars;
        double[] places = [.. pes.Select((pe, rank) => (double)(named ? rank : pe.Setup.Id))];
        var kind = pes.Length > MostBars ? SeriesKind.Points : SeriesKind.Bars;
        return new Plot(
            "load",
            "Busy and waiting",
            new Axis("PEID") { Categories = named ? Array.ConvertAll(pes, pe => $"{pe.Setup.Id}") : [] },
            new Axis("ticks") { Min = 0 },
            [
                new("busy", TracePainter.RoleOf(PeState.Running), places, Array.ConvertAll(pes, pe => (double)pe.Busy), kind),
                new("waiting", TracePainter.RoleOf(PeState.Blocked), places, Array.ConvertAll(pes, pe => Waiting(pe, phase.Now)), kind),
            ]);
    }

    /// <summary>The whole run on both interconnects, or null where either takes no time, or too long to wait for.</summary>
    public static Plot? Interconnects(LatticePlan plan)
    {
        long? Ticks(Interconnect kind)
        {
            try
            {
                return LatticeRun.Scout(plan, plan.Timing with { Interconnect = kind })?.Ticks;
            }
            catch (DesignException)
            {
                // It ran into a limit. The run on show reports that, if it does too.
                return null;
            }
        }

        return Ticks(Interconnect.Chip) is > 0 and long chip && Ticks(Interconnect.Pringle) is { } bus
            ? new Plot(
                "bus",
                "Switches against a polled bus",
                new Axis("interconnect") { Categories = [$"chip: {chip}", $"pringle: {bus}"] },
                new Axis("ticks") { Min = 0 },
                [new("whole run", Role.Ordinary, [0, 1], [chip, bus], SeriesKind.Bars)])
            : null;
    }
}
