using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>The control unit taking the array through its intervals, with the interpreter alongside.</summary>
internal sealed class Simulation
{
    public const int MostFrames = 10_000;

    private readonly NanoPlan plan;
    private readonly Compilation code;
    private readonly Budget budget;
    private Stroke[] strokes;
    private long stepsBefore;
    private long cyclesBefore;

    public Simulation(NanoPlan plan, Compilation code, Stroke[] strokes, Budget budget)
    {
        (this.plan, this.code, this.strokes, this.budget) = (plan, code, strokes, budget);
        (Array, Checker, Meta) = (new ControllerArray(code, plan.Grid), plan.Checks ? new Checker(plan, budget) : null, code.Automaton.Metas[0]);
        Visits = new long[code.Blocks.Length];
        foreach (var plane in plan.Stimulus.Data)
        {
            int[] values = plane.Values(budget);
            OnBothSides(variables => variables.Write(plane.Variable, values));
        }

        Repaint(strokes);
    }

    public ControllerArray Array { get; }

    public Checker? Checker { get; }

    /// <summary>The one in progress or to come; after a halt, the last.</summary>
    public SimdMeta Meta { get; private set; }

    /// <summary>What is being broadcast. Null at a barrier.</summary>
    public CodeBlock? Block { get; private set; }

    /// <summary>The block's next SITE.</summary>
    public int Position { get; private set; }

    public bool Halted { get; private set; }

    public bool Done => Halted || Syncs == plan.Syncs;

    public int Syncs { get; private set; }

    public long MetaSteps { get; private set; }

    public long SitesExecuted { get; private set; }

    public long Cycles { get; private set; }

    public long LongestInterval { get; private set; }

    public long DeadlinesMissed { get; private set; }

    public long[] Visits { get; }

    /// <summary>The cycles of the first intervals.</summary>
    public List<long> Intervals { get; } = [];

    /// <summary>For each of the first syncs, the sum of each watched variable.</summary>
    public List<long> Sums { get; } = [];

    public IReadOnlyList<Stroke> Strokes => strokes;

    /// <summary>Takes strokes that differ only from the next sync on or, at a barrier, add to this one's.</summary>
    public void Repaint(Stroke[] changed)
    {
        strokes = changed;
        if (Block is null)
        {
            OnBothSides(variables => plan.Stimulus.Paint(variables, strokes, Syncs, held: false));
        }
    }

    /// <summary>At a barrier, drives the sensors and makes ready for the snapshot.</summary>
    public void Release()
    {
        if (Block is null)
        {
            OnBothSides(variables => plan.Stimulus.Sense(variables, Syncs, budget));
            OnBothSides(variables => plan.Stimulus.Paint(variables, strokes, Syncs, held: true));
            Block = code.Snapshot.Sites.Length > 0 ? code.Snapshot : code.Blocks[Meta.Number];
        }
    }

    /// <summary>Broadcasts SITEs, as far as the end of a block at most.</summary>
    public void Advance(int sites)
    {
        Release();
        budget.Check();
        var (block, from, to) = (Block!, Position, Position + Math.Min(sites, Block!.Sites.Length - Position));
        Array.Execute(block, from, to);
        SitesExecuted += to - from;
        Cycles += block.Cycles(plan.Sequencer, to) - block.Cycles(plan.Sequencer, from);
        Position = to < block.Sites.Length ? to : 0;
        if (Position == 0 && block == code.Snapshot)
        {
            Block = code.Blocks[Meta.Number];
        }
        else if (Position == 0)
        {
            Branch();
        }
    }

    public void RunInterval()
    {
        do
        {
            Advance(int.MaxValue);
        }
        while (Block is not null);
    }

    private void Branch()
    {
        Visits[Meta.Number]++;
        MetaSteps++;
        var next = Array.Next(Meta);
        (Halted, Meta) = (next is null, next ?? Meta);
        Block = Halted || Meta.Releases ? null : code.Blocks[Meta.Number];
        if (Block is null)
        {
            Arrive();
        }
        else if (MetaSteps - stepsBefore >= plan.MaxSteps)
        {
            var text = plan.Program.Text;
            var looping = Meta.Active.FirstOrDefault(member => member.Condition is not null) ?? Meta.Active.First();
            throw new DesignException(
                $"After {plan.MaxSteps} meta steps, which is 'maxSteps', some controllers have still not come to a sync() or halted. "
                    + "Does this loop end? A variable wraps round at its width.",
                text.Place(looping.Condition ?? looping.Spans.DefaultIfEmpty(text.Start).First()));
        }
    }

    private void Arrive()
    {
        long cycles = Cycles - cyclesBefore;
        (stepsBefore, cyclesBefore, LongestInterval) = (MetaSteps, Cycles, Math.Max(LongestInterval, cycles));
        DeadlinesMissed += cycles > plan.Deadline ? 1 : 0;
        Checker?.CatchUp(Array, Syncs);
        Syncs += Halted ? 0 : 1;
        if (Intervals.Count < MostFrames)
        {
            Intervals.Add(cycles);
            Sums.AddRange(Halted ? [] : plan.Stimulus.Watched.Select(Array.Sum));
        }

        if (!Done)
        {
            Repaint(strokes);
        }
    }

    private void OnBothSides(Action<IVariables> act)
    {
        act(Array);
        if (Checker?.Interpreter is { } interpreter)
        {
            act(interpreter);
        }
    }
}
