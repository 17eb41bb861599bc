using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;

namespace Latticework.Engine.Traffic.Views;

/// <summary>Draws a <see cref="SystolicQueue"/>: the match, middle and right columns over the adder.</summary>
internal sealed class SystolicPainter(SystolicQueue queue, Network network, Journal journal, int stage, Func<long, bool> isHot)
{
    private const int MostRows = 8;
    private const double Pitch = 190;
    private const double ItemWidth = 140;
    private const double Top = 64;
    private const double Foot = 385;
    private const double AdderY = 470;
    private const int Match = -1;
    private const int Middle = 0;
    private const int Right = 1;
    private readonly int rows = Math.Clamp(network.Settings.QueueDepth, 4, MostRows);
    private double scale = 1;

    public static Rect Bounds => new(-320, 0, 640, 500);

    public static IReadOnlyList<LegendEntry> Legend { get; } =
        [new("hot request", Role.Hot), new("other request", Role.Ordinary), new("combined", Role.Merged), new("free slot", Role.Empty)];

    private double RowPitch => Math.Min(66, (Foot - Top) / rows);

    /// <summary>On a small screen labels stay readable, so there is room for fewer words.</summary>
    private bool IsBrief => scale < 0.8;

    /// <summary>What the last half-step did.</summary>
    public string Caption(bool halfway)
    {
        string moved = (halfway, queue.Left, queue.Entered.Count) switch
        {
            (true, null, _) => "First half-step: nothing leaves, so the right and match columns stay.",
            (true, { Match: null }, _) => "First half-step: the bottom item leaves, and the outer columns move down.",
            (true, _, _) => "First half-step: two partners leave together into the adder, and the outer columns move down.",
            (_, _, 0) => "Second half-step: the middle column moves up, and nothing enters.",
            (_, _, var count) => $"Second half-step: the middle column moves up, and {Spelling.Count(count, "item enters", "items enter")}.",
        };
        return moved + (queue.Right.Exists(row => row.Match is { } match && queue.Slid.Contains(match)) ? " One finds its partner." : "");
    }

    public void Draw(Scene scene, bool halfway)
    {
        scale = scene.Scale;
        DrawArray(scene);
        var arrows = scene.Layer("arrows");
        foreach (int column in (int[])[Match, Middle, Right])
        {
            bool moves = column == Middle ? !halfway : halfway && queue.Left is not null;
            double x = (column * Pitch) + ((column == Right ? 1 : -1) * ((ItemWidth / 2) + (column == Middle ? 9 : 14)));
            var (from, to) = (Foot - (rows * RowPitch) + 8, Foot - 8);
            var style = Style.Line(moves ? Role.Accent : Role.Wire, moves ? 2.5f : 1.2f) with { Arrow = true };
            arrows.Line(x, column == Middle ? to : from, x, column == Middle ? from : to, style);
        }

        var items = scene.Layer("items", LayerTraits.Glides);
        foreach (var (row, item) in queue.Middle.Take(rows).Index())
        {
            DrawItem(items, item, Middle, row);
        }

        foreach (var (row, (item, match)) in queue.Right.Take(rows).Index())
        {
            DrawItem(items, item, Right, row);
            DrawItem(items, match, Match, row);
        }

        if (queue.Right.Count > rows)
        {
            items.Text(Pitch, Foot - (rows * RowPitch) - 5, $"and {queue.Right.Count - rows} more", Label(Role.Muted));
        }

        if (queue.Left is var (left, partner))
        {
            DrawSum(items, left, partner);
        }
    }

    private TextStyle Label(Role role, float size = 12) => new(role, (float)Math.Max(size, TextStyle.Smallest / scale)) { Grows = true };

    private Rect Cell(int column, int row) => new((column * Pitch) - (ItemWidth / 2), Foot - ((row + 0.93) * RowPitch), ItemWidth, RowPitch * 0.86);

    private void DrawArray(Scene scene)
    {
        var layer = scene.Layer("array");
        (int Column, string Title, string Role)[] columns =
        [
            (Match, "match column", "partners, moving down"),
            (Middle, "middle column", "new items, moving up"),
            (Right, "right column", "the queue, moving down"),
        ];
        foreach (var (column, title, role) in columns)
        {
            double top = Foot - (rows * RowPitch);
            layer.Text(column * Pitch, top - 38, title, Label(Role.Text, 13) with { Bold = true });
            layer.Text(column * Pitch, top - 21, IsBrief ? "" : role, Label(Role.Muted));
            for (int row = 0; row < rows; row++)
            {
                layer.Box(Cell(column, row), new Style(Role.Empty) { Radius = 7 });
            }
        }

        var pipe = Style.Line(Role.Outline, 1.4f) with { Arrow = true };
        layer.Line(0, Foot + 26, 0, Foot + 2, pipe);
        layer.Text(10, Foot + 18, "in", Label(Role.Muted) with { Anchor = Anchor.Start });
        layer.Polyline([new(-Pitch, Foot), new(-Pitch, AdderY), new(-112, AdderY)], pipe);
        layer.Polyline([new(Pitch, Foot), new(Pitch, AdderY), new(112, AdderY)], pipe);
        layer.Box(-110, AdderY - 28, 220, 56, new Style(Role.Panel, Role.Outline) { Radius = 10 });
        layer.Text(0, AdderY - 38, "adder, then the output link", Label(Role.Muted));
    }

    /// <summary>What an item would do to its cell as it came into this switch, and whether it already stood for several.</summary>
    private (Effect Effect, bool Combined) OnEntry(long age)
    {
        var earlier = journal.AbsorbedBy(age).Select(other => journal[other]).Where(other => other.AbsorbedAt < stage).ToList();
        return earlier is [.., var last] ? (last.Noted.Then(last.Brought), true) : (journal[age].Effect, false);
    }

    private void DrawItem(Layer layer, long? item, int column, int row)
    {
        if (item is not { } age)
        {
            return;
        }

        var (effect, combined) = OnEntry(age);
        DrawBox(layer, age, Cell(column, row), effect.Words(), combined);
        Point[] way = [.. queue.Entered.Contains(age) ? [new Point(0, Foot + 26)] : Array.Empty<Point>(), Cell(Middle, row).Centre];
        if (queue.Entered.Contains(age) || queue.Slid.Contains(age))
        {
            layer.Route(Part.Message.Id(age), curved: false, way);
        }
    }

    private void DrawSum(Layer layer, long age, long? partner)
    {
        var (effect, combined) = OnEntry(age);
        string words = partner is { } other
            ? $"{effect.Words()}, {OnEntry(other).Effect.Words()} → {effect.Then(OnEntry(other).Effect).Words()}"
            : effect.Words();
        double width = partner is null ? ItemWidth : 204;
        DrawBox(layer, age, new Rect(-width / 2, AdderY - 21, width, 42), words, combined || partner is not null);
        layer.Route(Part.Message.Id(age), curved: false, new Point(Pitch, AdderY));
    }

    private void DrawBox(Layer layer, long age, Rect box, string words, bool combined)
    {
        var journey = journal[age];
        long element = Part.Message.Id(age);
        layer.Box(box, new Style(combined ? Role.Merged : isHot(journey.Address) ? Role.Hot : Role.Ordinary) { Radius = 7 }, element);
        var (style, half) = (Label(Role.Panel), Math.Max(8, 6 / scale));
        layer.Text(box.Centre.X, box.Centre.Y - half, $"address {journey.Address}", Label(Role.Panel, 13) with { Bold = true }, element);
        layer.Text(box.Centre.X, box.Centre.Y + half, IsBrief ? style.Fit(words, box.Width) : words, style, element);
    }
}
