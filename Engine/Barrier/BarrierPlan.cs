using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Barrier;

/// <summary>A design, with its barriers merged and put in queue order, and its task graph scheduled.</summary>
internal sealed class BarrierPlan : Plan
{
    public const double MostWork = 1e8;

    public BarrierPlan(DesignInput input)
    {
        Settings = input.Settings;
        var given = EmbeddingWriter.Sources.Where(key => Settings.Root[key] is not null).ToList();
        Form = given is [var one, var other, ..]
            ? throw Settings.Root.Entry(other)!.Key.Error($"The design has both '{one}' and '{other}'. An embedding comes from only one of them.")
            : given.FirstOrDefault("generate");
        (Trials, Seed) = (Settings.Get(BarrierKeys.Trials), Settings.Get(Key.Seed));
        Machine = ReadMachine(Settings);
        Beside = Settings.Has(BarrierKeys.Beside) ? Machine with { Kind = Settings.Get(BarrierKeys.Beside) } : null;
        if (Form is "tasks" or "tasksFile")
        {
            var tasks = TaskGraph.Read(Settings, input.Diagnostics);
            Schedule = new Schedule(tasks, Settings.Get(BarrierKeys.Processors), Machine, Settings.Get(BarrierKeys.UseTiming), input.Budget);
        }

        Unmerged = new Dag(Schedule?.Embedding ?? EmbeddingReader.Read(Settings).InListedOrder("deadlock"), input.Budget);
        Dag = Schedule is null && Settings.Get(BarrierKeys.Merge) is { } merge ? Ordering.Merge(Unmerged, merge, input.Budget) : Unmerged;
        Queue = Ordering.Queue(Dag, Schedule is null ? Settings.Get(BarrierKeys.Order) : null, Machine.GoDelay, input.Diagnostics);
        var processors = Dag.Embedding.Processors;
        Script = Settings.Get(BarrierKeys.Script)?.AsList("script")
            .Select(step => new ScriptStep(EmbeddingReader.ReadProcessors(step, processors, "script"), step.Span)).ToList();
        if (Machine.Failure?.Processor >= processors)
        {
            throw Settings.Error(BarrierKeys.FailProcessor,
                $"processor {Machine.Failure?.Processor} in 'fail' does not exist: they are numbered 0 to {processors - 1}.");
        }
    }

    public Settings Settings { get; }

    /// <summary>The key that the embedding comes from.</summary>
    public string Form { get; }

    public Dag Unmerged { get; }

    public Dag Dag { get; }

    public int[] Queue { get; }

    public Machine Machine { get; }

    public Machine? Beside { get; }

    public int Trials { get; }

    public long Seed { get; }

    public Schedule? Schedule { get; }

    public IReadOnlyList<ScriptStep>? Script { get; }

    /// <summary>Trials times barrier participations.</summary>
    public override double Work => (double)(Script is null ? Trials : 1) * Dag.Embedding.Participations;

    public override Run Start(RunOptions options) => new BarrierRun(this, options);

    private static Machine ReadMachine(Settings settings) => new(
        settings.Get(BarrierKeys.Machine), settings.Get(BarrierKeys.Window), settings.Get(BarrierKeys.Refill), settings.Get(BarrierKeys.Lookahead),
            settings.Get(BarrierKeys.LoadRule))
    {
        GoDelay = settings.Get(BarrierKeys.GoDelay),
        UpdateTime = settings.Get(BarrierKeys.UpdateTime),
        Failure = settings.Has(BarrierKeys.FailProcessor) ? (settings.Get(BarrierKeys.FailProcessor), settings.Get(BarrierKeys.FailTick))
            : settings.Has(BarrierKeys.FailTick) ? throw settings.Error(BarrierKeys.FailTick, "'fail' needs the key 'processor'.")
            : null,
    };
}
