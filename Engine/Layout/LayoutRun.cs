using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <param name="script">Null where the main file is itself a layout.</param>
internal sealed class LayoutPlan(DesignFiles files, Script? script, IReadOnlyList<Override> overrides) : Plan
{
    public override Run Start(RunOptions options) =>
        script is null ? LayoutRun.OfFile(files, options) : new LayoutRun(files, script, overrides, options);
}

/// <summary>
/// A script, run to its end at once. Its ticks are the calls that made symbols or drew on wires, which a watched run records, and
/// then one more, on which the result stands alone.
/// </summary>
internal sealed class LayoutRun : Run
{
    private readonly RunOptions options;
    private readonly Interpreter interpreter;
    private LayoutReport? summary;
    private LayoutWriter? writer;
    private long tick;

    public LayoutRun(DesignFiles files, Script script, IReadOnlyList<Override> overrides, RunOptions options)
    {
        (this.options, Library) = (options, new Library(files, options.Budget));
        Recording = options is { Watched: true, Export: null } ? new Recording(script) : null;
        interpreter = new Interpreter(script, Library, overrides, Recording);
        try
        {
            interpreter.Run();
        }
        catch (DesignException problem) when (Recording?.Failed is not null)
        {
            Fault = problem;
        }

        Result = Fault is not null ? new Symbol() : interpreter.Workshop.Result ?? throw new DesignException(
            "The script has no result. Assign a symbol to a variable, as in s = box(\"metal\", 4, 4); or choose one with show(s).",
                SourceSpan.At(script.File, 1, 1));
        Library.Origin = null;
        tick = Length;
    }

    public Library Library { get; }

    /// <summary>Null unless the run is watched.</summary>
    public Recording? Recording { get; }

    /// <summary>An error of geometry, such as a target that is not ahead.</summary>
    public override DesignException? Fault { get; }

    public Symbol Result { get; }

    public LayoutReport Summary => summary ??= new LayoutReport(Result, Library.Technology);

    public IReadOnlyList<ScriptParameter> Parameters => interpreter.Parameters;

    public IReadOnlyDictionary<string, object> Reports => interpreter.Workshop.Reports;

    public override long Tick => tick;

    public override long Length => (Recording?.Count ?? 0) + 1;

    public override bool Done => tick == Length;

    /// <summary>The call of this tick; null before the first, and on the result.</summary>
    public ScriptStep? Current => Done ? Recording?.Failed : tick == 0 ? null : Recording!.Steps[(int)tick - 1];

    /// <summary>A main file that is a layout is shown whole, on as fine a grid as it needs.</summary>
    public static LayoutRun OfFile(DesignFiles files, RunOptions options) =>
        new(files, Script.Compile(new SourceText(Path.ChangeExtension(files.Main, ".cfl"),
            Viewing.ScriptFor(files, [files.Main], options.Budget, guessTechnology: false))), [], options);

    public override void Step() => TrySeek(tick == (Recording?.Steps.Count ?? 0) ? Length : tick + 1);

    /// <summary>Between the last tick that was kept and the end, it stops at the former.</summary>
    public override bool TrySeek(long tick)
    {
        this.tick = tick >= Length ? Length : Math.Min(tick, Recording?.Steps.Count ?? 0);
        return true;
    }

    public override void Report(RunResult result)
    {
        if (Fault is not null)
        {
            throw Fault;
        }

        Summary.WriteTo(result);
        foreach (var (name, value) in Reports)
        {
            result.Set(name, value);
        }

        // An export's warning belongs in the result, which is asked for first.
        writer ??= options.Export == LayoutExports.Gds.Id ? LayoutExports.Writer(options.Export, Result, Library) : null;
        result.Diagnostics.AddRange(Library.Warnings);
    }

    public override void Export(string format, Stream output) => (format == Exporter.Svg.Id
        ? new LayoutSvgWriter(Result, Library.Technology, options.Budget, options.Hidden)
        : writer as GdsWriter is { } gds && format == LayoutExports.Gds.Id ? gds : LayoutExports.Writer(format, Result, Library)).Write(output);
}
