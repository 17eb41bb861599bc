using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>BitC, if-then-else logic and KITE arrays, after Dietz, Arcot and Gorantla.</summary>
internal sealed class NanoLab : Lab
{
    public override string Id => "nano";

    public override string Title => "Nanocontrollers";

    public override string Pitch => "Run one small program on thousands of one-bit controllers";

    public override string Summary => "Compile C to a single if-then-else instruction, watch the array run it, and take the logic away as Verilog.";

    public override string Reads => "BitC programs (.bitc) and Life patterns (.rle)";

    public override LabGroup Group => LabGroup.Compilers;

    public override KeySet Keys => NanoKeys.All;

    public override bool OpensOnSource => false;

    public override LanguageInfo Language => new(
        "bitc",
        [DroppedFiles.ProgramExtension],
        [.. BitBinder.Dialect.Types, .. BitBinder.Dialect.Keywords],
        [
            new("sync", "sync()", "A barrier: waits until every controller has reached one or halted."),
            new("any", "any(v)", "1 if the file-level scalar v was not 0 in some controller at the latest sync."),
            new("min", "min(a, b)", "The lesser."),
            new("max", "max(a, b)", "The greater."),
            new("popcount", "popcount(a)", "The ones in the low 32 bits."),
            .. BitBinder.Directions.Keys.Select(
                name => new WordInfo(name, $"{name}(v)", "What the file-level scalar v was in that neighbour at the latest sync.")),
        ]);

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("ites", "Logic", "ITEs") { Headline = true },
        new("registersUsed", "Registers used") { Headline = true },
        new("intervalCyclesMax", "Longest interval", "cycles") { Headline = true },
        new("sites", "Program", "SITEs"),
        new("transistors", "Transistors", "a controller"),
        new("controllers", "Controllers"),
        new("states", "States"),
        new("metaStates", "Meta states"),
        new("itesGenerated", "ITEs generated"),
        new("maxLive", "Most live temporaries"),
        new("syncs", "Syncs"),
        new("metaSteps", "Meta steps"),
        new("sitesExecuted", "SITEs executed"),
        new("cycles", "Time", "cycles"),
        new("deadlinesMissed", "Deadlines missed"),
        new("mismatches", "Mismatches", "controllers"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("sites", "The SITEs", ".kite", "text/plain"),
        new("dot", "The ITE DAGs, for Graphviz", ".dot", "text/vnd.graphviz"),
        new("blif", "The logic in BLIF", ".blif", "text/plain"),
        new("verilog", "The logic in Verilog", ".v", "text/plain"),
        new("kite-verilog", "The whole array in Verilog", ".v", "text/plain"),
        new("csv", "The watched variables, as numbers", ".csv", "text/csv"),
        new("pgm", "The watched variables, as an image", ".pgm", "image/x-portable-graymap"),
    ];

    public override Plan Read(DesignInput input) => new NanoPlan(this, input);

    public override Presenter CreatePresenter() => new NanoPresenter();

    public override bool Takes(DesignFile dropped) => DroppedFiles.Takes(dropped.Name);

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => DroppedFiles.StartFrom(this, dropped);

    public override Design Adopt(Design design, DesignFile dropped) => DroppedFiles.Adopt(this, design, dropped);
}
