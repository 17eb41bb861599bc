using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Barrier;

/// <summary>Barrier MIMD machines, after O'Keefe and Dietz.</summary>
internal sealed class BarrierLab : Lab
{
    public override string Id => "barrier";

    public override string Title => "Barrier hardware";

    public override string Pitch => "Draw barriers, and see what hardware makes of them";

    public override string Summary =>
        "Find a program's synchronisation streams, step four kinds of barrier buffer word by word, see why one deadlocks, and schedule most barriers away.";

    public override string Reads => ".stg task graphs";

    public override LabGroup Group => LabGroup.Machines;

    public override KeySet Keys => BarrierKeys.All;

    public override double WorkLimit => BarrierPlan.MostWork;

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("makespan", "Makespan", "ticks") { Headline = true, Error = "makespanCi" },
        new("blockingQuotient", "Blocking quotient", "share of barriers") { Headline = true },
        new("makespanCi", "Makespan's 95% half-width", "ticks"),
        new("queueDelay", "Queue delay", "ticks"),
        new("blocked", "Blocked", "barriers"),
        new("waitTime", "Waiting", "processor-ticks"),
        new("completedFraction", "Completed", "share of trials"),
        new("barriers", "Barriers"),
        new("width", "Width", "streams"),
        new("height", "Height", "levels"),
        new("words", "Buffer", "words"),
        new("criticalPath", "Critical path", "ticks"),
        new("plannedMakespan", "Planned makespan", "ticks"),
        new("removedFraction", "Synchronisations removed", "share of dependences"),
        new("violations", "Violations", "in all trials"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("svg", "Embedding and timeline", ".svg", "image/svg+xml"),
        new("dot", "The dag, for Graphviz", ".dot", "text/vnd.graphviz"),
        new("vcd", "WAIT and GO waveforms", ".vcd", "text/plain"),
        new("yaml", "The embedding as code", ".yaml", "application/yaml"),
    ];

    public override Plan Read(DesignInput input) => new BarrierPlan(input);

    public override Presenter CreatePresenter() => new BarrierPresenter();

    public override DesignException TooMuchWork(DesignInput input, double work) => input.Settings.Error(
        BarrierKeys.Trials, $"'trials' times the barriers' participations comes to {Values.Rounded(work)}, and the limit is {Values.Rounded(WorkLimit)}.");

    public override bool Takes(DesignFile dropped) => IsTaskGraph(dropped);

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => dropped.FirstOrDefault(IsTaskGraph) is { } graph
        ? new Design(Path.GetFileNameWithoutExtension(graph.Name), "design.yaml", [DesignFile.FromText("design.yaml", Scheduling(graph)), .. dropped])
        : null;

    /// <summary>A task graph takes the place of the embedding, and of the keys that name its barriers.</summary>
    public override Design Adopt(Design design, DesignFile dropped) => !IsTaskGraph(dropped) ? design : SetValues(
        design, [.. EmbeddingWriter.Sources.Concat(["merge", "order", "script"]).Select(key => (key, null as string)),
            ("tasksFile", YamlScalar.Write(dropped.Name))]);

    private static bool IsTaskGraph(DesignFile file) => file.Name.EndsWith(".stg", StringComparison.OrdinalIgnoreCase);

    private static string Scheduling(DesignFile graph) =>
        $"lab: barrier\ntasksFile: {YamlScalar.Write(graph.Name)}\nprocessors: 4\nspread: 20\ntrials: 100\n";
}
