using System.Text;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Lattice.Planning;

namespace Latticework.Engine.Lattice;

/// <summary>The phases in order. Its tick is the sum of theirs, and one more for each change of phase and for finding that all are stuck.</summary>
internal sealed class LatticeRun : Run
{
    private const long MostActions = 1_000_000_000;

    /// <summary>How far a look ahead goes: a few hundredths of a second.</summary>
    private const long ScoutedActions = 500_000;

    private readonly Timing timing;
    private readonly RunOptions options;
    private readonly long estimate;
    private long tick;
    private long actions;
    private int delivered;

    public LatticeRun(LatticePlan plan, Timing timing, RunOptions options)
    {
        (Plan, this.timing, this.options) = (plan, timing, options);
        StartPhase();
        estimate = options.Watched && Scout(plan, timing) is { } whole ? whole.Tick : timing.MaxTicks;
    }

    public LatticePlan Plan { get; }

    public List<PhaseRun> Phases { get; } = [];

    public PhaseRun Phase => Phases[^1];

    public long Ticks => Phases.Sum(phase => phase.Now);

    public override long Tick => tick;

    public override long Length => Done ? tick : Math.Max(estimate, tick + 1);

    public override bool Done => Phase.Ending is { } ending && (ending != Ending.Halted || Phases.Count == Plan.Phases.Count);

    public override bool CanCopy => true;

    /// <summary>A finished run, or null where it is too long to wait for.</summary>
    public static LatticeRun? Scout(LatticePlan plan, Timing timing)
    {
        var run = new LatticeRun(plan, timing, new RunOptions(Budget.Unlimited));
        run.RunUntil(_ => false, ScoutedActions);
        return run.Done ? run : null;
    }

    /// <summary>The first later tick at which something holds or the run ends, and false where the search gave up before either.</summary>
    public (long Tick, bool Found) LookAhead(Func<LatticeRun, bool> holds)
    {
        var ahead = Snapshot.Copy(this, out _);
        if (!ahead.Done)
        {
            ahead.Step();
        }

        ahead.RunUntil(holds, 10 * ScoutedActions);
        return (ahead.Tick, ahead.Done || holds(ahead));
    }

    public override void Step()
    {
        var phase = Phase;
        var (before, acted, sent) = (phase.Now, phase.Actions, phase.Delivered);
        if (phase.Ending is null)
        {
            phase.Step();
        }
        else
        {
            StartPhase();
        }

        tick += Math.Max(1, phase.Now - before);
        actions += phase.Actions - acted;
        delivered += phase.Delivered - sent;
        if (actions > MostActions || delivered > LatticePlan.MostValues)
        {
            var what = actions > MostActions ? "takes more than 10^9 actions" : "puts more than a million values in its output streams";
            throw Plan.Settings.Error(LatticeKeys.MaxTicks, $"The run {what}. Lower 'maxTicks'.");
        }
    }

    public override void Report(RunResult result) => LatticeReport.Write(this, result);

    public override void Export(string format, Stream output) => output.Write(Encoding.UTF8.GetBytes(format switch
    {
        "dot" => LatticeExports.Dot(Plan),
        "data" => DataText.Write([.. Phases.SelectMany(phase => phase.Outputs).Select(stream => stream.Data)]),
        "csv" => LatticeExports.Log(Plan, options.Budget),
        _ => LatticeExports.Yaml(Plan),
    }));

    private void StartPhase() => Phases.Add(new PhaseRun(Plan, timing, Phases, options.Watched));

    private void RunUntil(Func<LatticeRun, bool> holds, long mostActions)
    {
        for (var limit = actions + mostActions; !Done && actions < limit && !holds(this);)
        {
            Step();
        }
    }
}
