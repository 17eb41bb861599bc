using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>Speculative and SIMD meta-state conversion, after Dietz.</summary>
internal sealed partial class MetaStateLab : Lab
{
    public override string Id => "metastate";

    public override string Title => "Meta states";

    public override string Pitch => "Turn your C program into a graph of meta states";

    public override string Summary => "Bundle basic blocks under guards across loops, calls and recursion, run the wrong paths too, and see what depth pays.";

    public override string Reads => "C programs and .dot control-flow graphs";

    public override LabGroup Group => LabGroup.Compilers;

    public override KeySet Keys => MetaStateKeys.All;

    public override LanguageInfo Language => new(
        "c-subset",
        [".c"],
        [.. CBinder.Dialect.Types, .. CBinder.Dialect.Keywords],
        [
            new("printf", "printf(format, …)", "Prints with %d, %x, %c and %%, which take -, 0 and a width."),
            new("puts", "puts(text)", "Prints a string and a line end."),
            new("putchar", "putchar(c)", "Prints one character."),
            new("scanf", "scanf(\"%d\", &v)", "Reads numbers from the design's input, and gives how many, or -1 when none is left."),
            new("exit", "exit(n)", "Ends the program with a result."),
            new("sync", "sync()", "A barrier: in simd mode, waits until every processor has reached one or halted."),
            new("PE", "PE", "The processor's number, from 0."),
            new("NPE", "NPE", "How many processors there are."),
        ]);

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("speedup", "Speed-up", "times the baseline") { Headline = true },
        new("growth", "Code growth", "members a state") { Headline = true },
        new("usefulFraction", "Useful work", "share of states issued") { Headline = true },
        new("metaStates", "Meta states") { Headline = true },
        new("states", "States"),
        new("arcs", "Arcs"),
        new("ops", "Operations"),
        new("members", "Members"),
        new("metaArcs", "Meta arcs"),
        new("meanMembers", "Mean size", "members"),
        new("metaOps", "Operations after conversion"),
        new("stateSteps", "States committed"),
        new("metaSteps", "Meta steps"),
        new("statesIssued", "States issued"),
        new("faultsSuppressed", "Faults suppressed"),
        new("cycles", "Time", "cycles"),
        new("baselineCycles", "Baseline's time", "cycles"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("svg", "Both graphs", ".svg", "image/svg+xml"),
        new("dot", "Both graphs, for Graphviz", ".dot", "text/vnd.graphviz"),
        new("cfg", "The state graph, to load again", ".dot", "text/vnd.graphviz"),
        new("listing", "Scheduled operations", ".txt", "text/plain"),
        new("c", "The converted program in C", ".c", "text/plain"),
    ];

    public override Plan Read(DesignInput input) => new MetaStatePlan(this, input);

    public override Presenter CreatePresenter() => new MetaStatePresenter();

    /// <summary>The program by itself, so that another can be pasted over it.</summary>
    public override string? FirstSource(Design design) => NamedSource(design);

    /// <summary>Not programs: one that another lab knows as its own opens there, and <see cref="StartFrom"/> keeps the rest here.</summary>
    public override bool Takes(DesignFile dropped) => IsGraph(dropped);

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped)
    {
        var source = dropped.FirstOrDefault(file => IsGraph(file) || (IsProgram(file) && CallOfMain().IsMatch(TextDecoder.Decode(file.Content))));
        DesignFile[] files = [DesignFile.FromText("design.yaml", $"lab: {Id}\n"), .. dropped];
        return source is null ? null : Adopt(new Design(Path.GetFileNameWithoutExtension(source.Name), "design.yaml", files), source);
    }

    public override Design Adopt(Design design, DesignFile dropped)
    {
        bool isGraph = IsGraph(dropped);
        Key[] outdated = [MetaStateKeys.Program, MetaStateKeys.ProgramFile, MetaStateKeys.Graph, MetaStateKeys.GraphFile];
        return !isGraph && !IsProgram(dropped) ? design : SetValues(
            design,
            [
                .. outdated.Concat(isGraph ? [MetaStateKeys.MinProbability] : []).Select(key => (key.Name, null as string)),
                ((isGraph ? MetaStateKeys.GraphFile : MetaStateKeys.ProgramFile).Name, YamlScalar.Write(dropped.Name)),
                (MetaStateKeys.Start.Name, isGraph ? EntryOf(TextDecoder.Decode(dropped.Content)) : null),
            ]);
    }

    /// <summary>A dump from gcc lists a function's loops before its entry. This finds the entry of <c>main</c>, or else of the first function.</summary>
    private static string? EntryOf(string graph) =>
        GccEntry().Match(graph, Math.Max(0, graph.IndexOf("\"cluster_main\"", StringComparison.Ordinal))) is { Success: true } entry ? entry.Value : null;

    private static bool IsProgram(DesignFile file) => file.Name.EndsWith(".c", StringComparison.OrdinalIgnoreCase);

    private static bool IsGraph(DesignFile file) =>
        Path.GetExtension(file.Name).ToLowerInvariant() is ".dot" or ".gv" && TextDecoder.Decode(file.Content).Contains("->", StringComparison.Ordinal);

    [GeneratedRegex(@"\bmain\s*\(")]
    private static partial Regex CallOfMain();

    [GeneratedRegex(@"\bfn_\d+_basic_block_0\b")]
    private static partial Regex GccEntry();
}
