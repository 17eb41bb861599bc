using System.Text;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Barrier;

/// <summary>Runs every trial at once. Its ticks then go through the first: each rise of WAITs, each match and each update is one.</summary>
internal sealed class BarrierRun : Run
{
    private readonly Instant[] instants;
    private long step;

    public BarrierRun(BarrierPlan plan, RunOptions options)
    {
        (Plan, Budget) = (plan, options.Budget);
        Walk Walked(Machine machine, bool strict) =>
            plan.Script is { } script ? Walk.Scripted(plan.Dag, plan.Queue, machine, script, strict) : Walk.Timed(plan.Dag, plan.Queue, machine, plan.Seed);

        Walks = plan.Beside is { } beside && options.Watched
            ? [Walked(plan.Machine, strict: true), Walked(beside, strict: false)]
            : [Walked(plan.Machine, strict: true)];
        var machines = Enum.GetValues<MachineKind>().Select(kind => plan.Machine with { Kind = kind });
        Tallies = plan.Script is null ? Tally.Run(plan.Dag, plan.Queue, machines, plan.Trials, plan.Seed, options.Budget, plan.Schedule) : [];
        var happenings = Walks.SelectMany(walk => walk.Recording.Happenings).Select(happening => happening.When);
        instants = [.. (plan.Script is null ? happenings.Append(new Instant(Walks.Max(walk => walk.End), int.MaxValue, Phase.End)) : happenings)
            .Distinct().Order()];
        step = Length;
    }

    public BarrierPlan Plan { get; }

    public Budget Budget { get; }

    /// <summary>Of the design's machine and, when watched, of the one beside it.</summary>
    public IReadOnlyList<Walk> Walks { get; }

    /// <summary>By <see cref="MachineKind"/>; none for a script.</summary>
    public IReadOnlyList<Tally> Tallies { get; }

    public Instant Now => instants[step];

    public override long Tick => step;

    public override long Length => instants.Length - 1;

    public override bool Done => step == Length;

    public override void Step() => step++;

    public override bool TrySeek(long tick)
    {
        step = tick;
        return true;
    }

    public override void Report(RunResult result) => new BarrierReport(this, result).Write();

    public override void Export(string format, Stream output) => output.Write(Encoding.UTF8.GetBytes(format switch
    {
        "dot" => BarrierExports.Dot(Plan.Dag),
        "vcd" => BarrierExports.Vcd(Walks[0]),
        "yaml" => BarrierExports.Yaml(Plan),
        _ => BarrierExports.Svg(this),
    }));
}
