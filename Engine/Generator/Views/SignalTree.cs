using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>The tree of Liem's figure 2-26: an output bit and the signals that it needs, with their rules and present values.</summary>
internal sealed class SignalTree(ViewState state)
{
    public const string Id = "function";
    public const string ViewControl = "function-view";

    public static readonly LegendEntry Refuted = new("false claim", Role.Hot);

    private const string BitControl = "function-bit";
    private const double Pitch = 26;
    private const double Indent = 22;
    private const int MostRows = 2000;
    private const int MostBits = 1024;

    private readonly HashSet<string> toggled = [];
    private readonly List<Row> rows = [];

    /// <summary>The chosen functional view, or else the last, which is usually the most detailed.</summary>
    public SimulatedView ViewOf(Probe probe) =>
        probe.Views.FirstOrDefault(view => view.Drawn is null && view.Id == state.Text(ViewControl)) ?? probe.Views.Last(view => view.Drawn is null);

    public Signal? At(Hit? hit) => Item.Signal.In(hit, rows.Count) is { } row ? rows[row].Signal : null;

    public IEnumerable<Control> Controls(Probe probe)
    {
        string[] views = [.. probe.Views.Where(view => view.Drawn is null).Select(view => view.Id)];
        string[] bits = [.. ViewOf(probe).Ports.Output.Bits.Take(MostBits).Select(bit => bit.ToString())];
        if (views.Length > 1)
        {
            yield return new Control(ViewControl, ControlKind.Choice, "View", ViewOf(probe).Id) { Choices = views };
        }

        yield return new Control(
            BitControl, ControlKind.Choice, "Bit", bits.Contains(state.Text(BitControl)) ? state.Text(BitControl) : bits.FirstOrDefault(""))
        {
            Choices = bits,
        };
    }

    public void Handle(Gesture gesture)
    {
        if (gesture.Kind == GestureKind.Click && Item.Signal.In(gesture.At, rows.Count) is { } row)
        {
            toggled.SymmetricExceptWith([rows[row].Path]);
        }
    }

    public ElementInfo? Describe(Hit hit, DesignSource source) => At(hit) is not { } signal ? null : new ElementInfo(
        $"{signal.Name} = {Integers.Shown(signal.Value)}",
        signal.Chosen is not { } choice
            ? [Origin(signal)]
            : [source.Excerpt(choice.Rule), .. choice.Bindings is null ? [] : new[] { $"with {choice.Bindings}" }])
    {
        Source = signal.Chosen is null ? [] : [signal.Chosen.Rule.Span],
    };

    /// <summary>A pixel a unit, from the top left. A tall tree is panned to.</summary>
    public static Rect Bounds(Size pane) =>
        new(0, 0, Math.Max(1, pane.Width - (2 * Viewport.Margin)), Math.Max(1, pane.Height - (2 * Viewport.Margin)));

    public void Draw(Probe probe, Scene scene)
    {
        var (model, source) = ((FunctionalModel)probe.Present(ViewOf(probe)).Tester, probe.Run.Design.Source);
        List(model);
        var (lines, nodes) = (scene.Layer("branches"), scene.Layer("signals"));
        var (name, note) =
            (new TextStyle(Role.Text, 12, Anchor.Start) { Grows = true }, new TextStyle(Role.Muted, 12, Anchor.Start) { Grows = true });
        var heights = new List<double>();
        var y = Pitch / 2;
        foreach (var (index, row) in rows.Index())
        {
            var (x, signal) = (row.Depth * Indent, row.Signal);
            var refuted = model.FalseClaims.FindAll(claim => claim.Signal == signal);
            var text = $"{(signal.Reads is [] or null ? "" : row.Open ? "▾ " : "▸ ")}{signal.Name} = {Integers.Shown(signal.Value)}";
            var paint = refuted.Count > 0 ? Role.Hot : Linking.IsHovered(signal.Chosen?.Rule, state)
                ? Role.Accent
                : signal.Value.IsOne ? Role.Good : Role.Ordinary;
            var box = new Rect(x, y - 10, name.Measure(text) + 8, 20);
            heights.Add(y);
            if (row.Parent >= 0)
            {
                lines.Polyline([new(x - Indent + 10, heights[row.Parent] + 10), new(x - Indent + 10, y), new(x, y)], Style.Line(Role.Outline));
            }

            nodes.Box(box, new Style(paint, paint) { FillOpacity = 0.14f, Radius = 6 }, Item.Signal.Id(index));
            nodes.Text(x + 7, y, text, name);
            var rule = signal.Chosen is { } choice ? source.Excerpt(choice.Rule.Bodies[0].Span) : Origin(signal);
            nodes.Text(box.Right + 8, y, note.Fit(rule, Math.Max(80, scene.Viewport.Visible.Right - box.Right - 8)), note);
            foreach (var claim in refuted)
            {
                var sides =
                    $"false claim: {source.Excerpt(claim.Body.Span, 40)} is {Integers.Shown(claim.Claimed)}, not {Integers.Shown(claim.Value)}";
                nodes.Text(x + Indent, y += 21, sides, name with { Fill = Role.Hot, Bold = true });
            }

            y += Pitch;
        }
    }

    private static string Origin(Signal signal) =>
        signal.Reads is [var word] ? $"a bit of {word.Name}" : signal.Reads is [] ? "input" : "the output bits";

    private void List(FunctionalModel model)
    {
        var bit = model.Outputs.Take(MostBits).FirstOrDefault(output => output.Name.ToString() == state.Text(BitControl))
            ?? model.Outputs.ElementAtOrDefault(0);
        var claimant = model.WholeOutput is { Chosen.Rule.Bodies.Length: > 1 } whole ? whole : null;
        var roots = model.FalseClaims.Select(claim => claim.Signal).Take(8).Append(bit).Append(claimant).OfType<Signal>().Distinct();
        var waiting = new Stack<Row>(roots.Reverse().Select(root => new Row(root, 0, -1, root.Name.ToString())));
        var listed = new HashSet<Signal>();
        rows.Clear();
        while (rows.Count < MostRows && waiting.TryPop(out var row))
        {
            var open = (listed.Add(row.Signal) && row.Depth < 2) != toggled.Contains(row.Path);
            rows.Add(row with { Open = open });
            foreach (var read in open ? (row.Signal.Reads ?? []).Distinct().Take(MostRows).Reverse() : [])
            {
                waiting.Push(new Row(read, row.Depth + 1, rows.Count - 1, $"{row.Path}/{read.Name}"));
            }
        }
    }

    private sealed record Row(Signal Signal, int Depth, int Parent, string Path, bool Open = false);
}
