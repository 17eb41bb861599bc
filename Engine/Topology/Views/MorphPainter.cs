using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>Slides each box of one network of the cube family to its place in another, with its wires attached.</summary>
internal sealed class MorphPainter
{
    private readonly BoxNetwork from;
    private readonly BoxNetwork to;
    private readonly StagedLayout layout;
    private readonly Scene scene;
    private readonly double progress;

    /// <summary>By column from −1, which is the inputs: the port of the other network that each output port becomes.</summary>
    private readonly int[][] becomes;

    /// <param name="progress">From 0 to 1.</param>
    public MorphPainter(BoxNetwork from, NetworkKind target, double progress, Scene scene)
    {
        (this.from, this.scene, this.progress) = (from, scene, progress);
        to = new BoxNetwork(target, from.Radix, from.Digits);
        layout = new StagedLayout(from, new Size(scene.Bounds.Width, scene.Bounds.Height));
        var (mine, theirs) = (Relabelling.Of(from), Relabelling.Of(to));
        int[] Column(int column) =>
            [.. Enumerable.Range(0, from.Size)
                .Select(port => to.PortOf(column, Array.IndexOf(theirs.Links[column], mine.Links[column][from.LinkName(column, port)])))];
        becomes = [Array.ConvertAll(mine.Inputs, input => Array.IndexOf(theirs.Inputs, input)), .. Enumerable.Range(0, from.Columns).Select(Column)];
    }

    public void Draw()
    {
        var (wires, boxes) = (scene.Layer("wires"), scene.Layer("boxes"));
        var label = new TextStyle(Role.Text) { Thins = true };
        for (int column = -1; column < from.Columns; column++)
        {
            for (int port = 0; port < from.Size; port++)
            {
                int other = becomes[column + 1][port];
                var (entry, otherEntry) = (from.Follow(column, port), to.Follow(column, other));
                var start = layout.Exit(column, port).Towards(layout.Exit(column, other), progress);
                var end = layout.Entry(column + 1, entry).Towards(layout.Entry(column + 1, otherEntry), progress);
                wires.Curve((start, end), column > 0 ? Style.Line(Role.Outline) : Style.Line(Parts.Colour((column < 0 ? entry : port) / from.Radix), 1.5f));
                if (column < 0)
                {
                    boxes.Text(start.X - 5, start.Y, $"{port} → {other}", label with { Anchor = Anchor.End });
                }
                else if (column == from.Columns - 1)
                {
                    boxes.Text(end.X + 5, end.Y, $"{entry} → {otherEntry}", label with { Anchor = Anchor.Start });
                }

                if (column >= 0 && port % from.Radix == 0)
                {
                    DrawBox(boxes, column, port / from.Radix, other / from.Radix);
                }
            }
        }

        string title = progress <= 0 ? Key.Word(from.Kind) : progress >= 1 ? Key.Word(to.Kind) : $"{Key.Word(from.Kind)} → {Key.Word(to.Kind)}";
        boxes.Text(scene.Bounds.Centre.X, 10, title, new TextStyle(Role.Text, 13) { Bold = true });
        boxes.Text(scene.Bounds.Centre.X, layout.FooterY, $"Each label is the {Key.Word(from.Kind)}'s, and then the {Key.Word(to.Kind)}'s.",
            new TextStyle(Role.Muted, 12));
    }

    private void DrawBox(Layer layer, int column, int box, int other)
    {
        var area = layout.Box(column, box);
        area = area with { Y = double.Lerp(area.Y, layout.Box(column, other).Y, progress) };
        layer.Box(area, new Style(Role.Panel, column == 0 ? Parts.Colour(box) : Role.Outline, column == 0 ? 2 : 1) { Radius = 4, FillOpacity = 0.9f });
        layer.Text(area.Centre.X, area.Centre.Y, $"{from.BoxName(column, box)}→{to.BoxName(column, other)}", new TextStyle(Role.Text) { Thins = true });
    }
}
