using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <summary>What one machine did over all the trials. The means are of those that completed.</summary>
internal sealed class Tally(Simulator simulator)
{
    private RunningStatistics makespan;

    public Simulator Simulator => simulator;

    public int Trials { get; private set; }

    public List<double> Makespans { get; } = [];

    public double CompletedFraction => (double)Makespans.Count / Trials;

    public double Makespan => makespan.Mean;

    /// <summary>1.96 standard errors.</summary>
    public double MakespanCi => Makespans.Count == 1 ? 0 : 1.96 * makespan.StandardError;

    public double QueueDelay => Sums.QueueDelay / Makespans.Count;

    public double Blocked => Sums.Blocked / Makespans.Count;

    public double BlockingQuotient => Blocked / Math.Max(1, simulator.Dag.Count);

    public double WaitTime => Sums.WaitTime / Makespans.Count;

    public long Violations { get; private set; }

    /// <summary>For each program, its last tick in the trials in which it ended.</summary>
    public RunningStatistics[] ProgramFinishes { get; } = new RunningStatistics[simulator.Dag.Embedding.Programs.Count];

    private (double QueueDelay, double Blocked, double WaitTime) Sums { get; set; }

    /// <summary>Runs each machine on the same draws, trial after trial.</summary>
    /// <param name="schedule">Whose dependences to check in each trial.</param>
    public static Tally[] Run(Dag dag, int[] queue, IEnumerable<Machine> machines, int trials, long seed, Budget budget, Schedule? schedule = null)
    {
        var (tallies, draws) = (machines.Select(machine => new Tally(new Simulator(dag, queue, machine))).ToArray(), new Draws(dag.Embedding));
        for (var trial = 0; trial < trials; trial++)
        {
            draws.Draw(seed, trial);
            foreach (var tally in tallies)
            {
                budget.Report((double)trial / trials);
                tally.Simulator.Run(draws.Lengths);
                tally.Add();
                tally.Violations += schedule?.Violations(draws, tally.Simulator) ?? 0;
            }
        }

        return tallies;
    }

    private void Add()
    {
        Trials++;
        if (simulator.Ending == Ending.Completed)
        {
            Makespans.Add(simulator.Makespan);
            makespan.Add(simulator.Makespan);
            Sums = (Sums.QueueDelay + simulator.QueueDelay, Sums.Blocked + simulator.Blocked, Sums.WaitTime + simulator.WaitTime);
        }

        for (var index = 0; index < ProgramFinishes.Length; index++)
        {
            var program = simulator.Dag.Embedding.Programs[index];
            var finishes = new ArraySegment<long>(simulator.Finishes, program.First, program.Count);
            if (finishes.Count > 0 && !finishes.AsSpan().Contains(Simulator.Never))
            {
                ProgramFinishes[index].Add(finishes.Max());
            }
        }
    }
}
