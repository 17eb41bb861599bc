using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;

namespace Latticework.Engine.MetaState;

/// <summary>The meta-state graph. A meta state is a box with a stripe for each member, which shows its guard where there is room.</summary>
internal sealed class MetaPainter
{
    private const double Letter = 7.4;
    private const double Stripe = 14;
    private const double LegibleStripe = 9.5;
    private const int MostAbreast = 4;
    private const int MostStripes = 12;
    private const int LongestGuard = 3;
    private const int MostArcs = 4000;

    private readonly StateGraph graph;
    private readonly IReadOnlyList<Meta> metas;
    private readonly List<(int From, int To)> edges;
    private readonly LayeredLayout layout;
    private readonly bool dense;
    private readonly int abreast = 1;

    public MetaPainter(StateGraph graph, IReadOnlyList<Meta> metas, int focus, Size pane)
    {
        (this.graph, this.metas, Pane) = (graph, metas, pane);
        Window = new GraphWindow(metas.Count, meta => metas[meta].Successors, focus);
        edges = [.. Window.Nodes.SelectMany(meta => metas[meta].Successors.Select(next => (From: Window.PlaceOf(meta), To: Window.PlaceOf(next))))
            .Where(edge => edge.To >= 0).Take(MostArcs)];
        dense = edges.Count > 60;
        layout = Arranged(1);

        // A SIMD meta state is a set, so its members may stand several abreast, if only that lets their names be read.
        for (int trial = 2; trial <= MostAbreast && CanGoAbreast && Stripe * ScaleOf(layout) < LegibleStripe; trial++)
        {
            (layout, abreast) = Arranged(trial) is var wider && ScaleOf(wider) > ScaleOf(layout) ? (wider, trial) : (layout, abreast);
        }
    }

    public GraphWindow Window { get; }

    public Size Pane { get; }

    public Rect Bounds => layout.Bounds;

    /// <summary>A larger automaton cannot be read whole however its members stand.</summary>
    private bool CanGoAbreast => metas[0] is not SpeculativeMeta && metas.Count <= 40;

    public void Draw(Scene scene, Activity activity, Lighting lighting)
    {
        int found = activity.MetasFound ?? metas.Count;
        int expanded = activity.MetasFound is null ? metas.Count : activity.Meta?.Number ?? -1;
        foreach (var (edge, (from, to)) in edges.Select(each => (Window.Nodes[each.From], Window.Nodes[each.To])).Index())
        {
            var (taken, lit) = (from == activity.Meta?.Number && to == activity.NextMeta, from == lighting.Meta?.Number);
            var style = taken ? Style.Line(Role.Good, 2.5f) : lit ? Style.Line(Role.Accent, 1.6f)
                : Style.Line(Role.Outline) with { StrokeOpacity = dense ? 0.3f : 1 };
            if (from <= expanded && to < found)
            {
                scene.Layer("meta-arcs").Path(layout.RouteOf(edge).Path, style with { Arrow = taken || lit || !dense });
            }
        }

        foreach (var meta in Window.Nodes.Where(number => number < found).Select(number => metas[number]))
        {
            var box = layout.BoxOf(Window.PlaceOf(meta.Number));
            bool isCurrent = meta == activity.Meta;
            scene.Layer("metas").Box(box, new Style(Role.Panel, Role.Outline) { Radius = 4, Dashed = meta.Number > expanded }, Part.Meta.Id(meta.Number));
            int members = meta.Number > expanded && meta is SpeculativeMeta ? 1 : isCurrent ? activity.MembersFound : int.MaxValue;
            DrawMembers(scene, meta, box, Math.Min(members, meta.States.Count), isCurrent ? activity.Fates : [], lighting);
            if (isCurrent || meta == lighting.Meta)
            {
                scene.Layer("lit").Box(box.Inflate(1, 1), Style.Line(meta == lighting.Meta ? Role.Accent : Role.Good, 2.5f) with { Radius = 5 });
            }
        }
    }

    /// <summary>A member's line in pieces, of which each guard number has its arc.</summary>
    private static List<(string Text, Arc? Arc)> PiecesOf(Meta meta, int index)
    {
        string name = StatePainter.NameOf(meta.States[index]);
        if ((meta as SpeculativeMeta)?.Members[index] is not { Entry: { } entry } member)
        {
            return [(name, null)];
        }

        IEnumerable<(string, Arc?)> Guard(Way way, int most) =>
            way.Arcs(most).Select(arc => ($"{arc.Number}.", (Arc?)arc)).Prepend((way.From.Depth >= most ? "…" : "", null));

        return member.Alternatives is [var other, ..]
            ? [.. Guard(entry, 2), ("|", null), .. Guard(other, 2), (name, null)]
            : [.. Guard(entry, LongestGuard), (name, null)];
    }

    private static Size SizeOf(Meta meta, int abreast)
    {
        int stripes = Math.Min(MostStripes, meta.States.Count);
        int letters = Enumerable.Range(0, stripes).Max(member => PiecesOf(meta, member).Sum(piece => piece.Text.Length));
        return new Size(Math.Max(38, (Math.Min(abreast, stripes) * ((letters * Letter) + 6)) + 6), (Math.Ceiling((double)stripes / abreast) * Stripe) + 6);
    }

    private double ScaleOf(LayeredLayout arranged) => Viewport.Fit(arranged.Bounds, Pane).Scale;

    /// <summary>With as many meta states to a row as lets the picture be largest in this pane.</summary>
    private LayeredLayout Arranged(int membersAbreast)
    {
        var sizes = Window.Nodes.ConvertAll(meta => SizeOf(metas[meta], membersAbreast));
        double aspect = Pane.Width / Pane.Height * (sizes.Average(size => size.Height) + 26) / (sizes.Average(size => size.Width) + 16);
        int usual = (int)Math.Clamp(Math.Sqrt(sizes.Count * aspect), 2, GraphWindow.MostNodes);
        return Enumerable.Range(usual, 2)
            .Select(inRow => new LayeredLayout(sizes, edges, Ranks.Nearest(sizes.Count, edges, inRow), new Size(16, 26), steers: edges.Count <= 30))
            .MaxBy(ScaleOf)!;
    }

    private void DrawMembers(Scene scene, Meta meta, Rect box, int count, IReadOnlyList<Fate> fates, Lighting lighting)
    {
        var text = new TextStyle(Role.Text, (float)Math.Clamp(Math.Floor(12 * scene.Scale), TextStyle.Smallest, 22), Anchor.Start) { Mono = true };
        double letter = text.Measure("0") / scene.Scale;
        double pitch = (box.Width - 5) / Math.Min(abreast, meta.States.Count);
        bool legible = Stripe * scene.Scale >= LegibleStripe;
        for (int member = 0; member < Math.Min(MostStripes, count); member++)
        {
            var stripe = new Rect(box.X + 3 + (member % abreast * pitch), box.Y + 3.5 + (member / abreast * Stripe), pitch - 1, Stripe - 1);
            var state = meta.States[member];
            bool rest = member == MostStripes - 1 && count > MostStripes;
            var style = StatePainter.FillOf(state, member < fates.Count && !rest ? fates[member] : null) with { Radius = 2 };
            bool lit = lighting.Meta is null && lighting.States.Contains(state) && !rest;
            scene.Layer("members").Box(stripe, lit ? style with { Stroke = Role.Accent, Width = 2 } : style, Parts.MemberId(meta, member));
            var pieces = rest ? [($"+{count - member}", null)] : PiecesOf(meta, member);
            pieces = pieces.Sum(piece => piece.Text.Length) * letter <= stripe.Width + 2 ? pieces : pieces[^1..];
            double x = stripe.Centre.X - (pieces.Sum(piece => piece.Text.Length) * letter / 2);
            foreach (var (words, arc) in legible && x >= stripe.X - 5 ? pieces : [])
            {
                var ink = arc is null
                    ? text with { Bold = member == 0 && meta is SpeculativeMeta }
                    : text with { Fill = arc == lighting.Arc ? Role.Accent : member < fates.Count ? Role.Text : Role.Muted };
                scene.Layer("guards").Text(x, stripe.Centre.Y, words, ink, arc is null ? 0 : Part.Arc.Id(graph.IndexOf(arc)));
                x += words.Length * letter;
            }
        }

        if (!legible && meta is SpeculativeMeta && box.Width * scene.Scale >= 16)
        {
            scene.Layer("guards").Text(box.Centre.X, box.Centre.Y, StatePainter.NameOf(meta.States[0]), new TextStyle(Role.Text) { Halo = true, Thins = true });
        }
    }
}
