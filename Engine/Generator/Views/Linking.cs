using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>One selection everywhere: what the pointer is on, in a pane, a tree or the source, is lit in every drawn view.</summary>
internal sealed class Linking(GeneratorRun run, ViewState state, IEnumerable<HierarchyTree> trees)
{
    private static readonly Style Strong = new(Role.Accent, Role.Accent, 2) { FillOpacity = 0.2f };
    private static readonly Style Faint = new(Role.Accent, Role.Accent) { FillOpacity = 0.08f };

    /// <summary>The rule that the pointer is on in the source. On a head, that is all its alternatives.</summary>
    public static bool IsHovered(Rule? rule, ViewState state) => rule is not null && (Holds(rule.Span, state) || Holds(rule.Head.Span, state));

    /// <summary>The leaf at a place, or the object there that is yet to be expanded.</summary>
    public (DrawnView View, Visit Visit)? At(Hit? hit)
    {
        if (run.Design.Drawn.Find(view => view.Id == hit?.Target) is not { } view)
        {
            return null;
        }

        var point = new Point(hit!.X, hit.Y);
        var waiting = run.Building ? view.Substitutions.Skip((int)run.Tick).Select(step => (step.Level, step.Head.Span)).ToHashSet() : [];
        bool Opened(Visit visit) => visit.Part.Rule is not { } rule || !waiting.Contains((visit.Level, rule.Head.Span));
        var found = Visit.Walk(view.Whole, new Rect(hit.X, hit.Y, 0, 0).ToGrid(), Opened).Take(FloorPlan.MostVisits)
            .LastOrDefault(visit => (visit.Part.IsLeaf || !Opened(visit)) && visit.Frame.ToScene().Contains(point));
        return found is null ? null : (view, found);
    }

    /// <summary>The path to a copy, the bindings of its rule, and the rules that placed it.</summary>
    public ElementInfo Describe(Visit visit)
    {
        var path = visit.Outward.Select(each => each.Part).ToList();
        var names = path.Select(part => part.Name.ToString()).Reverse().ToList();
        List<string> lines = [string.Join(" › ", names.Count > 7 ? [names[0], "…", .. names[^5..]] : names)];
        if (path.Find(part => part.Rule is not null) is { Rule: { } rule } maker)
        {
            new Candidate(rule, run.Design.Parameters).Applies(maker.Name, run.Design.Evaluator, out var bindings);
            lines.Add(run.Design.Source.Excerpt(rule));
            lines.AddRange(bindings is null ? [] : [$"with {bindings}"]);
        }

        return new ElementInfo(visit.Part.Name.ToString(), lines)
        {
            Details = [$"{visit.Frame.Width} × {visit.Frame.Height}, from {visit.Frame}"],
            Source = [.. path.Select(part => part.Rule?.Span).OfType<SourceSpan>().Distinct().Take(12)],
        };
    }

    public IEnumerable<LegendEntry> LegendOf(DrawnView view) => Mismatches(view).Take(1).Select(_ => new LegendEntry("mismatch", Role.Hot, Swatch.Hollow));

    public void Draw(DrawnView view, Scene scene)
    {
        foreach (var leaf in Mismatches(view).Take(2000))
        {
            scene.Layer("mismatches").Box(leaf.Frame.ToScene(), new Style(Role.Hot, Role.Hot, 2) { FillOpacity = 0.15f });
        }

        if (state.HoveredSource is not null)
        {
            Light(view, scene, part => IsHovered(part.Rule, state) || (part.Content is CellCircuit cell && Holds(cell.Definition.Span, state)),
                Strong);
        }
        else if ((MemberAt(state.Hovered) ?? (At(state.Hovered) is null ? MemberAt(state.Selected) : null)) is { } member)
        {
            Light(view, scene, part => part.Name == member.Name, Strong);
        }
        else if ((At(state.Hovered) ?? (state.Selected?.Element == 0 ? At(state.Selected) : null)) is var (home, visit))
        {
            var namesake = visit.Outward.Where(each => each.Parent is not null).Select(each => view.Find(each.Part.Name))
                .FirstOrDefault(part => part?.IsLeaf == false);
            var partners = run.Verification.Matches.SelectMany(match => match.Partners(home, visit)).Append((View: home, Leaf: visit));
            Light(view, scene, part => part == namesake, Faint);
            foreach (var (_, leaf) in partners.Where(partner => partner.View == view))
            {
                scene.Layer("linked").Box(leaf.Frame.ToScene(), Strong);
            }
        }
    }

    private static bool Holds(SourceSpan span, ViewState state) => state.HoveredSource is { } at && span.Contains(at.File, at.Line, at.Column);

    private static void Light(DrawnView view, Scene scene, Func<Part, bool> matches, Style style)
    {
        var holders = new bool[view.Parts.Count];
        foreach (var part in view.Parts)
        {
            holders[part.Serial] = (!part.IsGroup && matches(part)) || Array.Exists(part.Pieces, piece => holders[piece.Part.Serial]);
        }

        bool Enters(Visit visit) => holders[visit.Part.Serial] && (visit.Part.IsGroup || !matches(visit.Part));
        foreach (var (visit, _) in FloorPlan.InSight(view, scene, 1, Enters).Where(each => each.Whole && holders[each.Visit.Part.Serial]))
        {
            scene.Layer("linked").Box(visit.Frame.ToScene(), style);
        }
    }

    private Part? MemberAt(Hit? hit) => trees.Select(tree => tree.At(hit)).FirstOrDefault(part => part is not null);

    private IEnumerable<Visit> Mismatches(DrawnView view) =>
        run.Verification.Checks.SelectMany(check => check.Leaves).Where(each => each.View == view).Select(each => each.Leaf);
}
