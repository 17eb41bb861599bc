using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;

namespace Latticework.Engine.Nano;

/// <summary>A block's ITE DAG, as in the paper's figure 2: the stored bits above, the registers along the bottom. A constant arm is a digit.</summary>
internal sealed class LogicPainter
{
    public const int MostNodes = 400;

    private const double Radius = 13;
    private const double RowGap = 20;

    /// <summary>The scale from which names fit their boxes.</summary>
    private const double Legible = 0.62;
    private const int MostSteered = 150;
    private const int MostMembersTried = 32;

    private static readonly Size UsualPane = new(735, 490);
    private static readonly TextStyle Name = new(Role.Text, 12);

    private readonly RegisterMap map;
    private readonly Netlist netlist;

    /// <summary>The ITEs, then the leaves; the stored bits' labels come after them in the layout.</summary>
    private readonly List<int> nodes;
    private readonly List<int> stored;
    private readonly List<(int From, int To, int Arm)> edges = [];
    private readonly LayeredLayout layout;
    private readonly bool upright;

    /// <param name="cone">The register whose bit alone to show, or null for all.</param>
    public LogicPainter(Netlist netlist, RegisterMap map, SimdMeta meta, int? cone)
    {
        (this.netlist, this.map, Cone) = (netlist, map, cone);
        stored = cone is { } only ? [only] : [.. netlist.Stores.Keys];
        var found = netlist.Under(cone is { } register ? [netlist.Stores[register]] : netlist.Roots).Where(node => node > 1).ToList();
        IsCut = found.Count > MostNodes;
        nodes = [.. found.Take(MostNodes).OrderBy(node => netlist.IsIte(node) ? node : netlist.Count + (long)Math.Max(0, netlist.RegisterOf(node)))];
        var places = nodes.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] heights = new int[nodes.Count + stored.Count];
        void Link(int from, int node, int arm)
        {
            edges.AddRange(places.TryGetValue(node, out int to) ? [(from, to, arm)] : []);
            heights[from] = Math.Max(heights[from], 1 + (places.ContainsKey(node) ? heights[to] : 0));
        }

        foreach (var (place, node) in nodes.Index().Where(each => netlist.IsIte(each.Item)))
        {
            Link(place, netlist[node].If, 0);
            Link(place, netlist[node].Then, 1);
            Link(place, netlist[node].Else, 2);
        }

        foreach (var (index, target) in stored.Index())
        {
            Link(nodes.Count + index, netlist.Stores[target], 3);
        }

        int tallest = heights.DefaultIfEmpty().Max();
        int[] ranks = [.. heights.Select((height, place) => place >= nodes.Count && netlist.Stores[stored[place - nodes.Count]] <= 1 ? 0 : tallest - height)];
        LayeredLayout Arranged(bool turned, double between)
        {
            List<Size> sizes = [.. nodes.Select(node => netlist.IsIte(node) ? new Size(2 * Radius, 2 * Radius) : SizeOf(LeafLabel(node), turned)),
                .. stored.Select(each => SizeOf(LabelOf(each), turned: false))];
            return new(sizes, edges.ConvertAll(edge => (edge.From, edge.To)), ranks, new Size(turned ? 8 : 18, between), !turned && edges.Count <= MostSteered);
        }

        // A wide block is drawn larger with its registers' names upright, and its rows then spread over the height that is left.
        layout = Arranged(turned: false, RowGap);
        if (ScaleOf(layout) < Legible && Arranged(turned: true, RowGap) is var narrow && ScaleOf(narrow) > 1.1 * ScaleOf(layout))
        {
            double spare = ((UsualPane.Height - (2 * Viewport.Margin)) / ScaleOf(narrow)) - narrow.Bounds.Height;
            (layout, upright) = (Arranged(turned: true, RowGap + Math.Clamp(spare / Math.Max(1, tallest), 0, 3 * RowGap)), true);
        }

        Shared = SharedIn(meta);
    }

    /// <summary>If, then, else, and a store.</summary>
    public static Style[] Arms { get; } =
        [Style.Line(Role.Series0, 2), Style.Line(Role.Series2, 1.4f), Style.Line(Role.Series4, 1.4f) with { Dashed = true }, Style.Line(Role.Hot, 2)];

    public int? Cone { get; }

    /// <summary>Even one bit's cone is too large, and only its top is drawn.</summary>
    public bool IsCut { get; }

    /// <summary>The ITEs that more than one member needs: what common subexpression induction has found.</summary>
    public HashSet<int> Shared { get; }

    public Rect Bounds => layout.Bounds.Inflate(4, 8);

    public void Draw(Scene scene, bool?[] values, int? lit, int? current)
    {
        if (nodes.Count + stored.Count == 0)
        {
            scene.Message("This block stores nothing:", "every bit's new value is its old one.");
            return;
        }

        foreach (var (edge, (from, to, arm)) in edges.Index())
        {
            bool near = lit is null || nodes[to] == lit || nodes.ElementAtOrDefault(from) == lit;
            var style = Arms[arm] with { StrokeOpacity = near ? 0.85f : 0.2f, Width = Arms[arm].Width * (scene.Scale < 0.5 ? 0.5f : 1) };
            scene.Layer("arms").Path(layout.RouteOf(edge).Path, style);
        }

        var text = Name with { Size = (float)Math.Clamp(Math.Floor(12 * scene.Scale), TextStyle.Smallest, 22) };
        void Label(Rect box, string words, TextStyle style) => scene.Layer("labels").Text(
            box.Centre.X, box.Centre.Y, Fits(words, style, style.Upright ? new Size(box.Height, box.Width) : new Size(box.Width, box.Height)) ? words : "", style);

        // Words may overhang their box, but a number not so far as the next node of a packed row.
        bool Fits(string words, TextStyle style, Size room) =>
            style.Measure(words) <= (room.Width + (upright && room.Width <= 2 * Radius ? 6 : 14)) * scene.Scale && room.Height * scene.Scale >= 10;

        foreach (var (place, node) in nodes.Index())
        {
            var box = layout.BoxOf(place);
            bool shared = Shared.Contains(node);
            var style = new Style(values[node] == true ? Role.Accent : Role.Panel, shared ? Role.Merged : Role.Outline, shared ? 3 : 1.2f)
            {
                Radius = netlist.IsIte(node) ? (float)Radius : 3,
                FillOpacity = values[node] == true ? 0.35f : 1,
            };
            scene.Layer("backs").Box(box, new Style(Role.Canvas) { Radius = style.Radius });
            scene.Layer("nodes").Box(box, style, Thing.Node.Id(node));
            Label(box, netlist.IsIte(node) ? Values.Exact(Netlist.SiteOf(node) + 1) : LeafLabel(node), text with { Upright = upright && !netlist.IsIte(node) });
            if (node == lit || node == current)
            {
                scene.Layer("lit").Box(box.Inflate(3, 3), Style.Line(node == current ? Role.Hot : Role.Accent, 2.5f) with { Radius = style.Radius + 3 });
            }

            foreach (var (arm, constant) in netlist.IsIte(node) && scene.Scale >= 0.6 ? new[] { (1, netlist[node].Then), (2, netlist[node].Else) } : [])
            {
                var digit = text with { Fill = Arms[arm].Stroke, Bold = true, Halo = true };
                scene.Layer("labels").Text(arm == 1 ? box.X - 2 : box.Right + 2, box.Bottom - 2, constant <= 1 ? Values.Exact(constant) : "", digit);
            }
        }

        foreach (var (index, register) in stored.Index())
        {
            var box = layout.BoxOf(nodes.Count + index);
            scene.Layer("nodes").Box(box, new Style(Role.Panel, Role.Hot, 1.5f) { Radius = 3 }, Thing.Stored.Id(register));
            Label(box, LabelOf(register), text with { Bold = !upright });
        }
    }

    private static double ScaleOf(LayeredLayout layout) => Viewport.Fit(layout.Bounds, UsualPane).Scale;

    private static Size SizeOf(string label, bool turned) =>
        turned ? new(22, (Name.Measure(label) * 1.4) + 12) : new(Math.Max(2 * Radius, Name.Measure(label) + 12), 22);

    /// <summary>A neighbour's value is named as on a compass, to keep the bottom row short.</summary>
    private string LeafLabel(int leaf) => netlist.NameOf(leaf).Split('(') is [var function, var rest] && BitBinder.Directions.TryGetValue(function, out var way)
        ? $"{way.South switch { < 0 => "N", > 0 => "S", _ => "" }}{way.East switch { > 0 => "E", < 0 => "W", _ => "" }} {Parts.Tail(rest.Replace(")", ""), 10)}"
        : Parts.Tail(netlist.NameOf(leaf), 12);

    private string LabelOf(int register) => Parts.Tail(map.NameOf(register), 12) + (netlist.Stores[register] is var node and <= 1 ? $" = {node}" : "");

    /// <summary>Fixes the state number at each member's in turn, and sees which nodes the results then depend on.</summary>
    private HashSet<int> SharedIn(SimdMeta meta) =>
    [
        .. meta.Active.Take(MostMembersTried).SelectMany(member =>
        {
            var known = netlist.Evaluate(register => Array.IndexOf(map.State, register) is var bit and >= 0 ? ((member.Number >> bit) & 1) == 1 : null);
            return netlist.Under(netlist.Roots, known).Where(node => netlist.IsIte(node) && known[node] is null && known[netlist[node].If] is null);
        }).CountBy(node => node).Where(count => count.Value > 1).Select(count => count.Key),
    ];
}
