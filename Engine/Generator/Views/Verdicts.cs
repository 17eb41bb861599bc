using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>What the checks found, as badges, headline figures and a list.</summary>
internal sealed class Verdicts(GeneratorRun run)
{
    private const string MatchAlone = "A layout is tied to the other views by MATCH alone: its transistors are not compared with theirs.";

    private readonly Verification verification = run.Verification;

    /// <summary>The checks that have an answer yet.</summary>
    private IEnumerable<Check> Known => verification.Checks.Where(check => check.Kind == CheckKind.Match || verification.IsComplete);

    public Check? At(Hit? hit) =>
        Item.Check.In(hit, verification.Checks.Count) is { } row && Known.Contains(verification.Checks[row]) ? verification.Checks[row] : null;

    public Badge? Of(Description view)
    {
        var (drawn, simulated) = (run.Design.Drawn.Find(each => each.Description == view), verification.Views.Any(each => each.Description == view));
        return Known.Where(check => check.View == view && check.Failures > 0).MaxBy(check => check.Kind) switch
        {
            { } failed => new Badge($"{(failed.Kind == CheckKind.Claims ? "false" : "differs")} on {failed.Count}", false),
            _ when drawn?.IsCheckable == false => new Badge("too large to check", false),
            _ when simulated && !verification.IsComplete => new Badge("checking…", true),
            _ when simulated => new Badge(verification.Views[0].Description == view ? "reference" : "agrees", true),
            _ when drawn is null || !verification.Matches.Any(match => match.Covers(drawn)) => null,
            _ => Known.Any(check => check.Leaves.Exists(each => each.View == drawn))
                ? new Badge("leaves differ", false)
                : new Badge("leaves match", true),
        };
    }

    /// <summary>Null where a view is simulated alone, with nothing to agree with.</summary>
    public Badge? OfVectors() => !verification.Checks.Any(check => check.Kind != CheckKind.Match) ? null
        : !verification.IsComplete ? new Badge("checking…", true)
        : verification.Failing.Count > 0 ? new Badge($"{verification.Failing.Count} fail", false)
        : new Badge($"{(verification.Vectors!.Exhaustive ? "all" : "sampled:")} {verification.Vectors.Count} agree", true);

    public void AddFigures(Readout readout)
    {
        var (design, failed) = (run.Design, Known.Any(check => check.Failures > 0));
        if (verification.Checks.Count > 0)
        {
            readout.Add("Views agree", failed ? "no" : verification.IsComplete ? "yes" : "…", tint: failed ? Role.Hot : Role.Good);
        }

        if (verification.Vectors is { } vectors)
        {
            readout.Add(vectors.Exhaustive ? "Vectors" : "Vectors sampled", vectors.Count);
        }

        var main = design.First(ViewKind.Layout) ?? design.Drawn.FirstOrDefault();
        var unit = main?.IsLayout == true ? new Lengths(design.Library.Technology).Headline : new LengthUnit("units", 1);
        (string Label, double Amount, string Unit)[] counts =
        [
            ("Transistors", ParameterViews.Transistors(design), ""), ("Gates", ParameterViews.Gates(design), ""),
            ("Leaves", main?.Whole.Leaves ?? 0, ""),
            ("Width", (main?.Whole.Frame.Width ?? 0) * unit.PerSceneUnit, unit.Name),
            ("Height", (main?.Whole.Frame.Height ?? 0) * unit.PerSceneUnit, unit.Name),
            ("Objects", design.Objects, ""),
        ];
        foreach (var (label, amount, name) in counts.Where(each => each.Amount > 0).Take(4 - readout.Figures.Count))
        {
            readout.Add(label, Lengths.Brief(amount), name);
        }
    }

    public Panel Panel()
    {
        var rows = verification.Checks.Select((check, index) => Known.Contains(check)
            ? new PanelRow(Item.Check.Id(index), [check.View.Id, Key.Word(check.Kind), check.Failures == 0 ? "✓" : $"✗ {check.Count}"])
            {
                Tint = check.Failures == 0 ? Role.None : Role.Hot,
            }
            : new PanelRow(0, [check.View.Id, Key.Word(check.Kind), "…"]));
        var note = new PanelRow(Item.Check.Id(verification.Checks.Count), ["layout", "by MATCH alone", ""]) { Tint = Role.Muted };
        return new Panel("checks", "Checks", [.. rows, .. run.Design.First(ViewKind.Layout) is null ? [] : new[] { note }]);
    }

    public ElementInfo? Describe(Hit hit) => At(hit) switch
    {
        null => hit.Element == Item.Check.Id(verification.Checks.Count) ? new ElementInfo("Layout", [MatchAlone]) : null,
        { Failures: > 0 } check =>
            new ElementInfo($"{check.View.Id}: {check.Count}", [check.First.Text, "Click to go there."]) { Source = [check.First.Span] },
        var check => new ElementInfo(check.View.Id, [check.Kind switch
        {
            CheckKind.Match => "Its leaves correspond to the first view's, place by place.",
            CheckKind.Outputs => $"It gives the {verification.Views[0].Id} view's outputs on every vector tried.",
            _ => "No claim of it is false on any vector tried.",
        }]),
    };
}
