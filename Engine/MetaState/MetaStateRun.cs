using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>Converts the program, runs it to its end and checks it. Its ticks then replay the meta steps, or the conversion's.</summary>
internal sealed class MetaStateRun : Run
{
    private readonly DesignException? fault;
    private Execution? replay;
    private long tick;

    public MetaStateRun(MetaStatePlan plan, RunOptions options)
    {
        (Plan, Budget) = (plan, options.Budget);
        Converted = plan.Mode == Mode.Simd ? new SimdProgram(plan, Budget) : new SpeculativeProgram(plan, plan.Speculation, Budget);
        if (plan.Workload is { } workload)
        {
            Finished = Converted.Start();
            try
            {
                Advance(Finished, long.MaxValue);
                Matches = Finished.Processors.Index().All(each => Interpreter.Agrees(workload, each.Item, each.Index, plan.Processors, Budget));
                (Cycles, BaselineCycles) = (Converted.Cycles(Finished), Converted.BaselineCycles(Finished));
            }
            catch (DesignException problem) when (options.Watched && problem.Diagnostics[0].Span is not null)
            {
                fault = problem;
            }
        }

        tick = Length;
    }

    public MetaStatePlan Plan { get; }

    public Budget Budget { get; }

    public ConvertedProgram Converted { get; }

    /// <summary>The execution at its end or its fault; null for a graph.</summary>
    public Execution? Finished { get; }

    public bool Matches { get; }

    public long Cycles { get; }

    public long BaselineCycles { get; }

    public double Speedup => (double)BaselineCycles / Cycles;

    public int Members => Converted.Metas.Sum(meta => meta.States.Count);

    /// <summary>The execution at this tick, or null while it is the conversion that is stepped.</summary>
    public Execution? Now => Plan.Stepping == Stepping.Conversion ? null
        : Done ? Finished
        : Advance(replay = replay?.MetaSteps <= tick ? replay : Converted.Start(), tick);

    public override DesignException? Fault => fault;

    public override long Tick => tick;

    public override long Length => Plan.Stepping == Stepping.Conversion ? Converted.ConversionSteps : Finished!.MetaSteps;

    public override bool Done => tick == Length;

    public override void Step() => tick++;

    public override bool TrySeek(long tick)
    {
        this.tick = tick;
        return true;
    }

    public override void Report(RunResult result) => new MetaStateReport(fault is null ? this : throw fault, result).Write();

    public override void Export(string format, Stream output) => output.Write(Encoding.UTF8.GetBytes(format switch
    {
        "dot" => DotWriter.Both(Plan.Graph, Converted.Metas),
        "cfg" => DotWriter.States(Plan.Graph),
        "listing" => new ListingWriter(this).Write(),
        "c" => new CWriter(Plan, Converted).Write(),
        _ => GraphPanes.Svg(Plan.Graph, Converted.Metas),
    }));

    private Execution Advance(Execution execution, long steps)
    {
        while (execution.Next is not null && execution.MetaSteps < steps)
        {
            execution.Step();
            if (Plan.Processors > 1 || execution.MetaSteps % 64 == 0)
            {
                Budget.Check();
            }
        }

        return execution;
    }
}
