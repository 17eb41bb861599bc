using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Traffic.Views;

/// <summary>
/// The requests that became one message, as in Freudenthal's figure 2.7: sources at the foot, memory at the top, a node for each merge,
/// operands going up and values coming down. It is a copy, so it can be shown after the journal has forgotten them.
/// </summary>
internal sealed class CombiningTree
{
    private readonly List<Node> nodes = [];
    private readonly Journey root;
    private readonly int module;
    private int leaves;

    public CombiningTree(Journal journal, long member, int ports)
    {
        Member = member;
        root = journal[journal.RootOf(member)];
        module = (int)(root.Address % ports);
        Add(journal, root.Age);
    }

    /// <summary>The age of the request that it was made for.</summary>
    public long Member { get; }

    /// <summary>For a driver that knows more of its requests than the network does: what the box of a source, or of the module, says of one.</summary>
    public Func<Journey, bool, (string Title, string Detail)>? Relabel { get; init; }

    /// <summary>False where the operands and replies that the network carries only stand in for the driver's.</summary>
    public bool ShowsValues { get; init; } = true;

    public static IReadOnlyList<LegendEntry> Legend { get; } =
    [
        new("request, going up", Role.Hot, Swatch.Line),
        new("reply, coming down", Role.Accent, Swatch.Line),
        new("merge, and its wait-buffer entry", Role.Merged, Swatch.Hollow),
    ];

    public string Caption => root switch
    {
        { Reply: null } => $"{Spelling.Count(leaves, "request")} on the way to memory as one message: {nodes[^1].Effect.Words()}.",
        _ when nodes.TrueForAll(node => node.Lower is null || node.Split) =>
            $"One memory access answered {Spelling.Count(leaves, "request")}, each with the value that it would have had in turn.",
        _ => $"Memory returned {Values.Exact(root.Reply)}. Each switch works out the second reply from what it kept.",
    };

    public void Draw(Scene scene)
    {
        var area = scene.Bounds.Inflate(-10, -34);
        var levels = nodes.Select(node => node.Level).Distinct().Order().ToList();
        double pitch = Math.Min(190, area.Width / leaves);
        double rise = Math.Min(170, area.Height / levels.Count);
        double foot = area.Centre.Y + (rise * levels.Count / 2);
        Point At(Node node) => new(area.Centre.X + ((node.X - ((leaves - 1) / 2.0)) * pitch), foot - (levels.IndexOf(node.Level) * rise));
        var size = new Size(Math.Min(pitch * 0.9, 112 / Math.Min(1.3, scene.Scale)), Math.Min(rise * 0.42, 44));
        var painter = new Painter(scene, size, pitch, ShowsValues);
        var memory = At(nodes[^1]) with { Y = foot - (levels.Count * rise) };
        painter.Edge(At(nodes[^1]), memory, nodes[^1].Effect, root.Reply, outward: -1);
        string change = root.Reply is { } old ? $"{Values.Exact(old)} → {Values.Exact(nodes[^1].Effect.ApplyTo(old))}" : "not reached yet";
        var (title, detail) = Relabel?.Invoke(root, true) ?? ($"module {module}, address {root.Address}", change);
        new Painter(scene, new Size(190, Math.Max(size.Height, 36)), pitch, ShowsValues).Box(memory, title, detail, Role.Outline, 0);
        foreach (var node in nodes)
        {
            if (node is not { Lower: var (first, second) })
            {
                string got = node.Journey is { Ended: not null, Reply: { } reply } ? $"got {Values.Exact(reply)}" : "waiting";
                (title, detail) = Relabel?.Invoke(node.Journey, false) ?? ($"source {node.Journey.Source}", got);
                painter.Box(At(node), title, detail, Role.Outline, Part.Message.Id(node.Journey.Age));
                continue;
            }

            var entry = second.Journey;
            painter.Edge(At(first), At(node), first.Effect, node.Split ? first.Journey.Reply : null, outward: -1);
            painter.Edge(At(second), At(node), second.Effect, entry.Reply, outward: 1);
            string kept = !node.Split ? $"keeps \"{entry.Noted.Words()}\""
                : entry.Noted.Operation == Operation.FetchAdd
                    ? $"{Values.Exact(first.Journey.Reply)} + {Values.Exact(entry.Noted.Operand)} = {Values.Exact(entry.Reply)}"
                : $"answers {Values.Exact(entry.Reply)}";
            painter.Box(At(node), $"stage {entry.AbsorbedAt}", ShowsValues ? kept : "", Role.Merged, Part.Merge.Id(entry.Age));
        }
    }

    /// <summary>Adds a request and its merges, and returns the last. It recurses at most once a stage.</summary>
    private Node Add(Journal journal, long age)
    {
        var journey = journal[age];
        var node = new Node(journey, journey.Effect, leaves++, (-1, 0), null);
        nodes.Add(node);
        foreach (long absorbed in journal.AbsorbedBy(age))
        {
            var other = Add(journal, absorbed);
            int stage = other.Journey.AbsorbedAt;
            var level = (stage, node.Level.Stage == stage ? node.Level.Ordinal + 1 : 0);
            node = new Node(journey, other.Journey.Noted.Then(other.Journey.Brought), (node.X + other.X) / 2, level, (node, other));
            nodes.Add(node);
        }

        return node;
    }

    /// <param name="Effect">What leaves the node toward memory.</param>
    /// <param name="X">In leaves from the left.</param>
    /// <param name="Lower">For a merge, the queued request and the arriving one.</param>
    private sealed record Node(Journey Journey, Effect Effect, double X, (int Stage, int Ordinal) Level, (Node First, Node Second)? Lower)
    {
        public bool Split => Lower?.Second.Journey.Reply is not null;
    }

    private sealed class Painter(Scene scene, Size size, double pitch, bool showsValues)
    {
        private readonly Layer edges = scene.Layer("edges");
        private readonly Layer boxes = scene.Layer("nodes");

        /// <param name="outward">The side, −1 or 1, on which the request runs; the reply takes the other.</param>
        public void Edge(Point lower, Point upper, Effect effect, long? reply, int outward)
        {
            double apart = Math.Min(9, size.Width / 8) * outward;
            var from = lower with { Y = lower.Y - (size.Height / 2) };
            var to = new Point(upper.X + (Math.Sign(lower.X - upper.X) * size.Width / 4), upper.Y + (size.Height / 2));
            bool roomy = pitch * scene.Scale >= 60 && (from.Y - to.Y) * scene.Scale >= 22;
            edges.Line(from.X + apart, from.Y, to.X + apart, to.Y, Style.Line(Role.Hot, 1.6f) with { Arrow = roomy });
            var back = reply is null ? Style.Line(Role.Wire) with { Dashed = true } : Style.Line(Role.Accent, 1.6f) with { Arrow = roomy };
            edges.Line(to.X - apart, to.Y, from.X - apart, from.Y, back);
            if (roomy && showsValues)
            {
                double slant = Math.Abs(to.X - from.X) / (from.Y - to.Y) * 7;
                var (x, y, clear) = ((from.X + to.X) / 2, (from.Y + to.Y) / 2, apart + ((6 + slant) * outward / scene.Scale));
                var label = new TextStyle(Role.Hot, 13, outward < 0 ? Anchor.End : Anchor.Start) { Bold = true, Halo = true, Thins = true };
                boxes.Text(x + clear, y, effect.Words(), label);
                boxes.Text(x - clear, y, Values.Exact(reply), label with { Fill = Role.Accent, Anchor = outward < 0 ? Anchor.Start : Anchor.End });
            }
        }

        public void Box(Point at, string title, string detail, Role stroke, long element)
        {
            var box = new Rect(at.X - (size.Width / 2), at.Y - (size.Height / 2), size.Width, size.Height);
            boxes.Box(
                box,
                new Style(Role.Panel, stroke, stroke == Role.Merged ? 1.6f : 1) { Radius = (float)(Math.Min(size.Width, size.Height) / 6) },
                element);
            var frame = new Frame(box, 1, scene);
            var half = size with { Height = size.Height / 2 };
            frame.Fitted(boxes, at with { Y = at.Y - (size.Height * 0.2) }, title, new TextStyle(Role.Muted), half, element);
            frame.Fitted(boxes, at with { Y = at.Y + (size.Height * 0.2) }, detail, new TextStyle(Role.Text, 12), half, element);
        }
    }
}
