using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Tests.Labs.Toy;

/// <summary>A random walk with a drift: the smallest lab that uses the whole contract.</summary>
internal sealed class ToyLab : Lab
{
    private static readonly Key<int> Steps = Key.Int("steps", "Steps", 100, 0, 1_000_000_000, "How long the walk lasts.");
    private static readonly Key<int> Drift = Key.Int("drift", "Drift", 0, -10, 10, "Added at each step.").Live();
    private static readonly Key<int> Noise = Key.Size("noise.size", "Noise", 0, 0, 100, "The largest random move.");
    private static readonly Key<int> Stride = Key.Int("stride", "Stride", 1, 1, 100, "Ticks that a step takes.");
    private static readonly Key<LabGroup> Flavour = Key.Choice<LabGroup>("flavour", "Flavour", LabGroup.Silicon, "Changes nothing.");
    private static readonly Key<YamlValue?> Remark = Key.Structure("remark", "Remark", "Given back as a metric.");
    private static readonly Key<string> RemarkFile = Key.File("remarkFile", "Remark file", "The remark, from a file.");

    public static Catalog Catalog { get; } = new([new ToyLab()]);

    public override string Id => "toy";

    public override string Title => "Random walk";

    public override string Pitch => "Watch a dot wander";

    public override string Summary => "A dot drifts along a line.";

    public override LabGroup Group => LabGroup.Machines;

    public override KeySet Keys { get; } = new KeySet().Group("Walk", Steps, Drift, Noise, Stride, Flavour, Remark, RemarkFile, Key.Seed);

    public override IReadOnlyList<MetricInfo> Metrics => [new("position", "Position") { Headline = true, Models = ["expected"] }];

    public override double WorkLimit => 1e9;

    public static Reading Read(string yaml) => Reading.Of(Catalog, DesignFiles.Of(Design.FromText(yaml)), [], Budget.Unlimited);

    public static RunResult Run(string yaml, params Override[] overrides) =>
        new Runner(Catalog).Run(DesignFiles.Of(Design.FromText(yaml)), overrides).Result;

    public override Plan Read(DesignInput input)
    {
        var settings = input.Settings;
        return new ToyPlan(
            settings.Get(Steps), settings.Get(Drift), settings.Get(Noise), settings.Get(Stride), settings.Get(Key.Seed), settings.Source(Remark, RemarkFile));
    }

    public override Presenter CreatePresenter() => new ToyPresenter();
}

internal sealed class ToyPlan(int steps, int drift, int noise, int stride, long seed, SourceText? remark) : Plan
{
    public (int Steps, int Drift, int Noise, int Stride, long Seed, SourceText? Remark) Walk => (steps, drift, noise, stride, seed, remark);

    public override double Work => steps;

    public override Run Start(RunOptions options) => new ToyRun(this);
}

internal sealed class ToyRun(ToyPlan first) : Run
{
    private ToyPlan plan = first;
    private Rng random = new(first.Walk.Seed);
    private long tick;

    public List<long> Positions { get; } = [0];

    public override long Tick => tick;

    public override long Length => plan.Walk.Steps;

    public override bool Done => tick >= Length;

    public override bool CanCopy => true;

    public override void Step()
    {
        Positions.Add(Positions[^1] + plan.Walk.Drift + random.Next((2 * plan.Walk.Noise) + 1) - plan.Walk.Noise);
        tick += plan.Walk.Stride;
    }

    public override bool TryChange(Plan plan)
    {
        this.plan = (ToyPlan)plan;
        return true;
    }

    public override void Report(RunResult result)
    {
        result.Set("position", Positions[^1]);
        result.Set("expected", (long)plan.Walk.Drift * (Positions.Count - 1));
        result.Set("remark", plan.Walk.Remark?.Text);
    }
}

internal sealed class ToyPresenter : Presenter<ToyRun>
{
    public override bool HasClock => true;

    public override int Phases => State.View == "slow" ? 2 : 1;

    public override IReadOnlyList<ViewInfo> Views() => [new("line", "Line"), new("slow", "Slow motion")];

    public override Rect Bounds(string view, Size pane) => new(-100, -10, 200, 20);

    public override void Draw(string view, Scene scene)
    {
        scene.Layer("line").Line(-100, 0, 100, 0, Style.Line(Role.Wire));
        scene.Layer("dot", LayerTraits.Glides).Circle(Run.Positions[^1], 0, 2, new Style(Role.Hot), Element.Of(1, 0));
    }

    public override void Read(Readout readout)
    {
        readout.Add("Position", Run.Positions[^1]);
        var path = new Series("walk", Role.Accent, [.. Run.Positions.Select((_, step) => (double)step)], [.. Run.Positions.Select(at => (double)at)]);
        readout.Plots.Add(new Plot("path", "Position", new Axis(TickUnit), new Axis(""), [path]));
    }
}
