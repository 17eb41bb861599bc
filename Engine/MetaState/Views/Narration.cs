using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

/// <summary>What the present tick did: as an activity for the graphs, as a sentence, and as panels.</summary>
internal sealed class Narration(MetaStateRun run)
{
    private const int MostRows = 40;
    private const int MostElements = 16;

    private readonly IReadOnlyList<Meta> metas = run.Converted.Metas;

    private ConversionStep? Step => run is { Now: null, Tick: > 0, Converted: SpeculativeProgram program } ? program.Conversion.Steps[(int)run.Tick - 1] : null;

    public Activity Activity()
    {
        if (run.Done && (run.Fault is null || run.Now is null))
        {
            return new Activity();
        }

        if (run.Now is { } now)
        {
            var positions = (now as SimdExecution)?.Positions ?? [];
            var shown = now is SimdExecution && !run.Done ? now.Next : now.Last;
            var fates = shown is SimdMeta simd && !run.Done
                ? simd.States.Select(state => simd.IsActive(state) && positions.Contains(state.Number) ? Fate.Committed : Fate.Skipped)
                : now.Fates.Take(shown?.States.Count ?? 0);
            int? next = now is SimdExecution ? null : now.Next?.Number;
            return new Activity { Meta = shown, Fates = [.. fates], NextMeta = next, Positions = positions, Arcs = PathOf(now) };
        }

        if (Step is { } step)
        {
            var (meta, fates) = (metas[step.Meta], Enumerable.Repeat(Fate.Committed, step.Members));
            return new Activity { Meta = meta, Fates = [.. fates], MembersFound = step.Members, MetasFound = step.Metas, Arcs = [step.Way.Arc] };
        }

        int found = metas.Take((int)run.Tick).SelectMany(meta => meta.Successors).DefaultIfEmpty().Max() + 1;
        return new Activity { Meta = run.Tick == 0 ? null : metas[(int)run.Tick - 1], MetasFound = found };
    }

    public string Caption() => run.Now switch
    {
        null when run.Done => $"{Spelling.Count(run.Plan.Graph.States.Count, "state")} became {Spelling.Count(metas.Count, "meta state")}. Step back to see how.",
        null when run.Tick == 0 => $"The work list holds the start, {metas[0].Title}.",
        null => Step is { } step ? Explain(step) : Explain(metas[(int)run.Tick - 1]),
        _ when run.Done => run.Fault?.Message
            ?? $"The program gave {Values.Exact(run.Now.Processors[0].Result)} after {Spelling.Count(run.Tick, "meta step")}. Restart and step to see each.",
        SimdExecution simd =>
            $"{simd.Positions.Count(state => state >= 0)} of {simd.Positions.Length} processors are live, in {{{Spelling.Cut(simd.Next!.Title, 60)}}}.",
        { Last: null } => $"The run starts in meta state {metas[0].Title}.",
        var now => Explain((SpeculativeExecution)now),
    };

    /// <param name="chosen">The processor whose variables are shown.</param>
    public IReadOnlyList<Panel> Panels(int chosen)
    {
        if (run.Now is not { } now)
        {
            var activity = Activity();
            var waiting = metas.Take(activity.MetasFound ?? 0).Skip((activity.Meta?.Number ?? -1) + 1).Take(MostRows);
            var rows = waiting.Select(meta => new PanelRow(Part.Meta.Id(meta.Number), [meta.Title]));
            return [new Panel("work", "Work list", [.. rows]) { Empty = "It is empty." }];
        }

        var processor = now.Processors[Math.Clamp(chosen, 0, now.Processors.Length - 1)];
        var frames = processor.Frames().Take(MostRows).ToList();
        string Argument(Variable parameter, int frame) => parameter.IsArray ? parameter.Name : Show(processor.CellsOf(parameter, frame));
        PanelRow Row(Variable variable, int frame) => new(0, [variable.Name, Show(processor.CellsOf(variable, frame))]);

        var locals = frames.Take(1).SelectMany(top => top.Function.Locals.Select(local => Row(local, top.Frame)));
        var globals = run.Plan.Workload!.Program.Globals.Select(global => Row(global, 0));
        var calls = frames.Select(call =>
            $"{call.Function.Name}({string.Join(", ", call.Function.Parameters.Select(each => Argument(each, call.Frame)))})");
        var lines = now.Output is { Length: > 0 } output ? output.TrimEnd('\n').Split('\n').TakeLast(MostRows) : [];
        Panel[] panels =
        [
            new("output", "Output", [.. lines.Select(line => new PanelRow(0, [Spelling.Cut(line, 400)]))]),
            new("variables", "Variables", [.. locals.Concat(globals).Take(MostRows)])
            {
                Controls = now.Processors.Length > 1 ? [new Control(MetaStatePresenter.Chosen, ControlKind.Number, "Of processor", Values.Exact(chosen))] : [],
            },
            new("calls", "Call stack", [.. calls.Select(call => new PanelRow(0, [call]))]),
        ];
        return Array.FindAll(panels, panel => panel.Rows.Count > 0 || (panel.Controls.Count > 0 && !run.Done));
    }

    private static string Show(ArraySegment<int> cells) => Values.Exact(cells.Take(MostElements)) + (cells.Count > MostElements ? " …" : "");

    private static HashSet<Arc> PathOf(Execution now) => now.Last is not SpeculativeMeta meta ? [] :
    [
        .. meta.Members.Where(member => now.Fates[member.Index] == Fate.Committed).SelectMany(member => member.Ways)
            .Where(way => now.Fates[way.From.Index] == Fate.Committed).Select(way => way.Arc),
        .. ((SpeculativeExecution)now).LastExit is { } exit ? [exit.Way.Arc] : Array.Empty<Arc>(),
    ];

    private static string Explain(Meta meta) => $"{{{Spelling.Cut(meta.Title, 60)}}} has {Spelling.Count(meta.Successors.Count, "successor")}.";

    private static string Explain(SpeculativeExecution now)
    {
        string Those(Fate fate, string verb) =>
            now.Last!.States.Where((_, member) => now.Fates[member] == fate).Select(state => state.Name).ToList() is [_, ..] names
            ? $"{verb} {Spelling.Cut(string.Join(", ", names), 40)}; "
            : "";

        return $"{Those(Fate.Committed, "Commits")}{Those(Fate.Discarded, "discards")}{Those(Fate.Faulted, "suppresses a fault in")}"
            + $"leaves by {now.LastExit?.Way.Guard(6)} to {now.Next!.Title}.";
    }

    private string Explain(ConversionStep step) =>
        $"From core {metas[step.Meta].Title}, {step.Way.Guard(6)} to {step.Way.Arc.Target.Name}" + step.Verdict switch
        {
            Verdict.Absorbed => " makes it a member.",
            Verdict.Merged => " merges with the member that is there.",
            Verdict.TooDeep => " is an exit: the depth is used up.",
            Verdict.Present => " is an exit: it is already present.",
            Verdict.InputOutput => " is an exit: input and output are never speculated.",
            _ => " is an exit: the path is too unlikely.",
        };
}
