using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.MetaState;

/// <summary>The state graph and the meta-state graph side by side, with one selection across them and the source.</summary>
internal sealed class GraphPanes(StateGraph graph, IReadOnlyList<Meta> metas, ProgramText text, ViewState view)
{
    public const string StatesView = "states";
    public const string MetasView = "metas";

    private const int MostLines = 12;

    private readonly ILookup<int, FlowState> statesOnLine =
        graph.States.SelectMany(state => state.Spans.Select(span => (span.Line, state))).ToLookup(each => each.Line, each => each.state);

    private StatePainter? statePainter;
    private MetaPainter? metaPainter;
    private (Hit? Selected, SourceSpan? Caret) seen = (view.Selected, view.Caret);
    private bool caretIsNewer;

    /// <summary>The meta state that was last clicked, or one of whose members was.</summary>
    public Meta? Selected => LightingOf(view.Selected?.Element ?? 0).Meta;

    public static string Svg(StateGraph graph, IReadOnlyList<Meta> metas)
    {
        var (left, right) = (new StatePainter(graph, 0), new MetaPainter(graph, metas, 0, new Size(800, 800)));
        var (width, height) = (left.Bounds.Width + right.Bounds.Width + 40, Math.Max(left.Bounds.Height, right.Bounds.Height) + 20);
        string Picture(Rect bounds, Action<Scene, Activity, Lighting> draw, double x)
        {
            var scene = new Scene(new Viewport(new Size(bounds.Width + 20, height), bounds.Centre, 1), bounds);
            draw(scene, new Activity(), new Lighting([]));
            return FormattableString.Invariant($"<g transform=\"translate({x:0.#} 0)\">{SvgWriter.Write(scene)}</g>");
        }

        return FormattableString.Invariant($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:0.#} {height:0.#}\">")
            + Picture(left.Bounds, left.Draw, 0) + Picture(right.Bounds, right.Draw, left.Bounds.Width + 20) + "</svg>\n";
    }

    public IEnumerable<ViewInfo> Views()
    {
        var functions = graph.States.Select(state => state.Function).Distinct().OfType<Function>().Take(5).ToList();
        LegendEntry[] legend =
        [
            .. functions.Select(function => new LegendEntry(Spelling.Cut(function.Name, 14), StatePainter.TintOf(function), Swatch.Hollow)),
            .. graph.Arcs.Exists(arc => arc.CrossesFunctions) ? [new("call, return", Role.Outline, Swatch.Dashed)] : Array.Empty<LegendEntry>(),
            .. graph.States.Exists(state => state.IsBarrier) ? [new("barrier", Role.Text, Swatch.Line)] : Array.Empty<LegendEntry>(),
        ];
        string Title(int count, string noun) => Spelling.Count(count, noun) + (count > GraphWindow.MostNodes ? ", near the selection" : "");

        yield return new ViewInfo(StatesView, Title(graph.States.Count, "state")) { HasTab = false, Legend = legend };
        yield return new ViewInfo(MetasView, Title(metas.Count, "meta state")) { HasTab = false };
    }

    public Rect Bounds(string id, Size pane, Activity activity) =>
        (id == StatesView ? StatesFor(activity).Bounds : MetasFor(activity, pane).Bounds).AtMost(1.3, pane);

    public void Draw(string id, Scene scene, Activity activity)
    {
        if (id == StatesView)
        {
            StatesFor(activity).Draw(scene, activity, Lit());
        }
        else
        {
            MetasFor(activity, scene.Viewport.Pixels).Draw(scene, activity, Lit());
        }
    }

    public IReadOnlyList<SourceMark> Marks(Activity activity)
    {
        var running = activity.Fates.Zip(activity.Meta?.States ?? []).Where(pair => pair.First == Fate.Committed).SelectMany(pair => pair.Second.Spans);
        return
        [
            .. text.LinesOf(running).Take(200).Select(line => new SourceMark(line, MarkKind.Current)),
            .. text.LinesOf(Lit(hover: false).States.SelectMany(state => state.Spans)).Take(200).Select(line => new SourceMark(line, MarkKind.Lit)),
        ];
    }

    /// <param name="about">More to say of a meta state.</param>
    public ElementInfo? Describe(long element, Func<Meta, IEnumerable<string>> about)
    {
        var lit = LightingOf(element);
        IReadOnlyList<SourceSpan> source = [.. text.LinesOf(lit.States.SelectMany(state => state.Spans)).Take(200)];
        if (lit.Arc is { } arc)
        {
            return new ElementInfo($"Arc {arc.Number}: {arc.Source.Name} → {arc.Target.Name}", [Condition(arc)])
            {
                Source = arc.Source.Condition is { } condition && text.Source.Whole is null ? [text.Place(condition)] : [],
            };
        }

        if (lit.Meta is { } meta)
        {
            var member = (Part)Element.Kind(element) == Part.Member
                ? (meta as SpeculativeMeta)?.Members.ElementAtOrDefault(Parts.MemberOf(element).Member)
                : null;
            var guard = member?.Entry?.Arcs(MostLines).Where(each => each.Source.Arcs.Count > 1).Select(each => $"{each.Number}: {Condition(each)}") ?? [];
            string title = Spelling.Cut((meta as SpeculativeMeta)?.Text(4) ?? meta.Title, 80);
            return new ElementInfo(title, [.. member?.Entry is null ? [] : guard.Prepend($"Member {member.Text(MostLines)}"), .. about(meta)])
            {
                Source = source,
            };
        }

        if (lit.States.FirstOrDefault() is not { } chosen)
        {
            return null;
        }

        string kind = chosen.IsIo ? ", input or output" : chosen.IsBarrier ? ", a barrier" : "";
        var code =
            chosen.Function is null ? [] : chosen.Spans.DistinctBy(span => span.Line).Take(MostLines).Select(span => Spelling.Cut(text.LineText(span.Line), 60));
        return new ElementInfo($"State {chosen.Name}{kind}", [.. code, $"In {Spelling.Count(metas.Count(each => each.States.Contains(chosen)), "meta state")}."])
        {
            Source = source,
        };
    }

    public string Condition(Arc arc)
    {
        var source = arc.Source;
        string test = source.Condition is { } span ? Spelling.Cut(text.TextOf(span), 60) : "";
        return source.Ending switch
        {
            Ending.Branch => $"{test} is {(arc.Index == 0 ? "true" : "false")}",
            Ending.Switch => arc.Index < source.Cases!.Count ? $"{test} is {Values.Exact(source.Cases.GetAt(arc.Index).Key)}" : $"{test} matches no case",
            Ending.Return => $"the return goes to {arc.Target.Name}",
            _ when source.Calls => $"the call of {source.Instructions[^1].Callee!.Name}",
            _ => source.Arcs.Count == 1 ? "always" : $"way {arc.Index + 1} of {source.Arcs.Count}",
        };
    }

    private StatePainter StatesFor(Activity activity)
    {
        int focus = Lit(hover: false).States.Select(state => (int?)state.Number).Min() ?? activity.Meta?.States[0].Number ?? 0;
        return statePainter = Serves(statePainter?.Window, focus) ? statePainter! : new StatePainter(graph, focus);
    }

    private MetaPainter MetasFor(Activity activity, Size pane)
    {
        var lit = Lit(hover: false);
        var holder = metas.Count > GraphWindow.MostNodes && lit.States.Count > 0 ? metas.FirstOrDefault(meta => meta.States.Any(lit.States.Contains)) : null;
        int focus = (lit.Meta ?? holder ?? activity.Meta)?.Number ?? 0;
        return metaPainter = Serves(metaPainter?.Window, focus) && metaPainter!.Pane == pane ? metaPainter : new MetaPainter(graph, metas, focus, pane);
    }

    /// <summary>A window follows a click at once, and a run only when it leaves the window.</summary>
    private bool Serves(GraphWindow? window, int focus) =>
        window?.PlaceOf(focus) >= 0 && (window.Nodes.Count == window.Count || view.Selected is not { Element: not 0 } || window.Focus == focus);

    private Lighting Lit(bool hover = true)
    {
        caretIsNewer = view.Caret != seen.Caret || (caretIsNewer && view.Selected == seen.Selected);
        seen = (view.Selected, view.Caret);
        if (hover && view.Hovered is { Element: not 0 } hovered)
        {
            return LightingOf(hovered.Element);
        }

        return ((hover ? view.HoveredSource : null) ?? (caretIsNewer ? view.Caret : null)) is { } place
            ? new Lighting([.. statesOnLine[text.LineAt(place)]])
            : LightingOf(view.Selected?.Element ?? 0);
    }

    private Lighting LightingOf(long element)
    {
        int index = (int)Math.Min(int.MaxValue, Element.Index(element));
        return (Part)Element.Kind(element) switch
        {
            Part.State when index < graph.States.Count => new Lighting([graph.States[index]]),
            Part.Arc when index < graph.Arcs.Count => new Lighting([], Arc: graph.Arcs[index]),
            Part.Meta when index < metas.Count => new Lighting([.. metas[index].States], metas[index]),
            Part.Member => LightingOf(Part.Meta.Id(Parts.MemberOf(element).Meta)),
            _ => new Lighting([]),
        };
    }
}
