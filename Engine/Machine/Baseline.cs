using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;

namespace Latticework.Engine.Machine;

/// <summary>A program's run on one processor. It is made when first wanted, and serves every run of its plan.</summary>
internal sealed class Baseline(Workload workload) : IShared
{
    private volatile Ending? ending;

    public bool IsKnown => ending is not null;

    /// <summary>Null until it is known, and if that run does not finish.</summary>
    public long? Cycles => ending is { Verdict: Verdict.Finished, Cycle: var cycle } ? cycle : null;

    public void Find(Budget budget)
    {
        if (ending is null)
        {
            var simulator = new Simulator(workload, new RunOptions(budget));
            simulator.RunToEnd(budget.Part(null));
            ending = simulator.Ending;
        }
    }
}
