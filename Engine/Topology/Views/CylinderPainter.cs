using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology.Views;

/// <summary>Bends a cube network until its outputs meet its inputs, which makes MAN-YO's cylinder. It is seen from a little above.</summary>
/// <param name="progress">From 0, flat, to 1.</param>
internal sealed class CylinderPainter(int stages, double progress, Scene scene)
{
    private const int Pieces = 24;

    private readonly Loops loops = new(stages);

    public void Draw()
    {
        var (behind, before) = (scene.Layer("behind"), scene.Layer("before"));
        Layer LayerAt(double along) => Math.Cos(Angle(along)) < 0 ? behind : before;

        // A loop's last wire is cut in the middle, where the outputs will join the inputs.
        for (int loop = 0; loop < 2 * loops.Rows; loop++)
        {
            double RowAt(int column) => column < 0 || column == stages ? (loop - 0.5) / 2 : loops.Node(stages - 1 - column, loop) % loops.Rows;
            for (int column = -1; column < stages; column++)
            {
                var (start, end) = (Math.Max(column, -0.5), Math.Min(column + 1, stages - 0.5));
                var layer = LayerAt((start + end) / 2);
                Point[] wire =
                [
                    .. Enumerable.Range(0, Pieces + 1).Select(piece => (double)piece / Pieces)
                        .Select(share => Project(double.Lerp(start, end, share), double.Lerp(RowAt(column), RowAt(column + 1), share))),
                ];
                var style = column is -1 or 0 ? Style.Line(Parts.Colour(loop % loops.Rows), 1.5f) : Style.Line(Role.Outline);
                layer.Polyline(wire, style with { StrokeOpacity = layer == behind ? 0.45f : 1 });
            }
        }

        var boxes = scene.Layer("boxes");
        double side = Math.Min(22, 0.45 * scene.Bounds.Height / loops.Rows);
        for (int column = 0; column < stages; column++)
        {
            for (int row = 0; row < loops.Rows; row++)
            {
                var at = Project(column, row);
                var style = new Style(Role.Panel, column == 0 ? Parts.Colour(row) : Role.Outline, 1.5f) { Radius = (float)side / 5 };
                boxes.Box(at.X - (side / 2), at.Y - (side / 2), side, side, style);
            }

            var top = Project(column, -0.25);
            boxes.Text(top.X, top.Y - 18, $"stage {stages - 1 - column}", new TextStyle(Role.Muted, 12) { Halo = true });
        }
    }

    private double Angle(double along) => (((along + 0.5) / stages) - 0.5) * 2 * Math.PI * Math.Max(progress, 1e-4);

    /// <param name="along">In columns, from −½ at the inputs.</param>
    private Point Project(double along, double row)
    {
        var room = scene.Bounds;
        double radius = room.Width * double.Lerp(0.92, 2.3, progress * progress) / (2 * Math.PI * Math.Max(progress, 1e-4));
        double depth = radius * (1 - Math.Cos(Angle(along)));
        double height = room.Height * double.Lerp(0.86, 0.62, progress);
        double rise = (height * (1 - ((row + 0.5) / loops.Rows))) + (0.4 * depth * room.Height / room.Width);
        return new Point(room.Centre.X + (radius * Math.Sin(Angle(along))), room.Bottom - 8 - rise);
    }
}
