using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>
/// A design, built and checked at once. Its ticks only say what is on show: the vectors or, while it is <see cref="Building"/>,
/// the substitutions.
/// </summary>
internal sealed class GeneratorRun : Run
{
    private const int ExactBits = 53;

    /// <summary>How long a picture waits for the checks, before they go on behind it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(120);

    private readonly RunOptions options;
    private readonly int substitutions;
    private LayoutWriter? writer;

    /// <summary><see cref="long.MaxValue"/> at the end, whichever that is.</summary>
    private long tick = long.MaxValue;

    public GeneratorRun(GeneratorPlan plan, RunOptions options)
    {
        (Plan, this.options, Design) = (plan, options, new Elaboration(plan.Source, plan.Parameters, options.Budget));
        Verification = new Verification(Design, plan, options.Budget);
        substitutions = options.Watched ? Design.Drawn.Select(view => view.Substitutions.Count).DefaultIfEmpty().Max() : 0;
        Design.Drawn.FindAll(view => view.IsLayout && options.Watched).ForEach(view => _ = view.Mask);
        Verification.Continue(options.Budget, options is { Watched: true, Export: null } ? Patience : null);
    }

    public GeneratorPlan Plan { get; }

    public Elaboration Design { get; }

    public Verification Verification { get; }

    /// <summary>Always so for a design that has nothing to simulate.</summary>
    public bool Building
    {
        get => Verification.Vectors is null || (field && Design.Drawn.Count > 0);
        set;
    }

    public override long Tick => Math.Min(tick, Length);

    public override long Length => Building ? substitutions : Verification.Vectors!.Count - 1;

    public override bool Done => tick >= Length;

    public override (string Title, Action<Budget> Work)? Afterwork =>
        Verification.IsComplete ? null : ("Checking", budget => Verification.Continue(budget));

    public override void Step() => TrySeek(Tick + 1);

    public override bool TrySeek(long tick)
    {
        this.tick = tick >= Length ? long.MaxValue : tick;
        return true;
    }

    public override void Report(RunResult result)
    {
        Verification.Continue(options.Budget);
        result.Set("name", Design.Name);
        result.Set("views", Design.Source.Views.Count);
        result.Set("agree", Verification.Checks.All(check => check.Failures == 0));
        ReportDrawnViews(result);
        ReportVectors(result);
        var checks = result.AddTable("checks", "kind", "view", "failures");
        foreach (var check in Verification.Checks)
        {
            checks.Add(Key.Word(check.Kind), check.View.Id, check.Failures);
        }

        if (Design.First(ViewKind.Layout) is { } layout)
        {
            layout.Mask.WriteTo(result);

            // An export's warning belongs in the result, which is asked for first.
            writer ??= LayoutExports.Masks.Any(format => format.Id == options.Export) ? MaskWriter(options.Export!) : null;
        }

        result.Diagnostics.AddRange(Design.Library.Warnings.Concat(Design.Warnings));
        result.Diagnostics.AddRange(Verification.Checks.Where(check => check.Failures > 0).Select(check => check.Warning));
    }

    public override void Export(string format, Stream output)
    {
        Verification.Continue(options.Budget);
        if (LayoutExports.Masks.Any(mask => mask.Id == format))
        {
            (format == options.Export && writer is not null ? writer : MaskWriter(format)).Write(output);
        }
        else
        {
            GeneratorExports.Write(format, this, output);
        }
    }

    /// <summary>A number where JSON's readers hold it exactly, and otherwise text.</summary>
    public static object Cell(BigInteger value) => value.GetBitLength() <= ExactBits ? (long)value : Values.Exact(value);

    private LayoutWriter MaskWriter(string format) => LayoutExports.Writer(
        format, (Design.First(ViewKind.Layout)
            ?? throw new DesignException($"The export '{format}' needs a LAYOUT view, and the design has none.")).Mask.Symbol, Design.Library);

    private void ReportDrawnViews(RunResult result)
    {
        var views = result.AddTable("views", "view", "width", "height", "leaves", "depth", "gates", "transistors");
        var leaves = result.AddTable("leaves", "view", "cell", "instances");
        var placements = result.AddTable("placements", "view", "cell", "x", "y");
        foreach (var view in Design.Drawn)
        {
            var frame = view.Whole.Frame;
            views.Add(view.Id, frame.Width, frame.Height, view.Whole.Leaves, view.Whole.Depth,
                view.IsLayout ? null : view.Gates, view.IsLayout ? null : view.Transistors);
            foreach (var cell in view.Description.Leaves)
            {
                leaves.Add(view.Id, cell, view.Instances(view.Find(new Indexed(cell, []))));
            }

            foreach (var leaf in view.Leaves.Take(GeneratorLimits.ListedPlacements))
            {
                placements.Add(view.Id, leaf.Part.Name.Name, leaf.Frame.Left - frame.Left, leaf.Frame.Bottom - frame.Bottom);
            }
        }
    }

    private void ReportVectors(RunResult result)
    {
        if (Verification.Vectors is not { Inputs: var inputs } vectors)
        {
            return;
        }

        var output = Verification.Views[0].Ports.Output;
        result.Set("inputBits", inputs.Sum(bus => bus.Width));
        result.Set("outputBits", output.Width);
        result.Set("vectors", vectors.Count);
        result.Set("exhaustive", vectors.Exhaustive);
        var truth = result.AddTable("truth", [.. inputs.Select(bus => bus.Name), "bits", Description.Output]);
        for (var index = 0; index < Math.Min(vectors.Count, GeneratorLimits.TruthRows); index++)
        {
            var bits = Verification.Truth[index / Outcomes.Lanes].Text(index % Outcomes.Lanes);
            var words =
                inputs.Zip(vectors[index], (bus, pattern) => bus.Width > ExactBits ? Values.Exact(bus.Word(pattern)) : Cell(bus.Word(pattern)));
            truth.Add([.. words, bits, output.Width <= ExactBits && output.Word(bits) is { } word ? (long)word : null]);
        }

        var timing = result.AddTable("timing", "bit", "time");
        foreach (var (bit, time) in output.Bits.Zip(Verification.Times).Where(each => each.Second is not null))
        {
            timing.Add(
                bit.Subscripts switch { [] => 0L, [var only] => Cell(only), var several => Array.ConvertAll(several, Cell) }, Cell(time!.Value));
        }
    }
}
