namespace Latticework.Engine.Barrier;

/// <summary>What the pictures mark of a run that has hung or misfired.</summary>
/// <param name="Barriers">Those that hold processors for ever, or the one that misfired, each with the processors that are not waiting at it.</param>
/// <param name="Dead">The processor that failed.</param>
internal sealed record Fault(IReadOnlyDictionary<int, int[]> Barriers, int? Dead)
{
    public static Fault None { get; } = new(new Dictionary<int, int[]>(), null);

    public static Fault Of(Walk walk)
    {
        var simulator = walk.Simulator;
        var stuck = simulator.Ending == Ending.Deadlock ? walk.Stuck().Select(each => (each.Barrier, each.Missing)) : [];
        if (simulator is { Ending: Ending.Misfire, Misfired: var misfired })
        {
            stuck = [(misfired, Array.FindAll(simulator.Participants[misfired], processor => simulator.NextBarrier(processor) != misfired))];
        }

        var died = simulator.Ending == Ending.Deadlock && simulator.Machine.Failure is var (dead, _) && simulator.Finishes[dead] == Simulator.Never;
        return new Fault(stuck.ToDictionary(), died ? simulator.Machine.Failure?.Processor : null);
    }
}
