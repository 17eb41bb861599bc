using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <summary>The N×N map of the pairs that faults cut off. In a large network a cell stands for several, and is lit if any of them is lost.</summary>
internal static class LostPairsPainter
{
    private const int MostCells = 256;
    private const double Margin = 44;

    public static void Draw(StagedPlan plan, Scene scene)
    {
        int cells = Math.Min(plan.Size, MostCells);
        var lost = new byte[cells * cells];
        for (int destination = 0; destination < plan.Size; destination++)
        {
            for (int source = 0; source < plan.Size; source++)
            {
                lost[(source * cells / plan.Size * cells) + (destination * cells / plan.Size)] |= (byte)(plan.Faults.Connects(source, destination) ? 0 : 1);
            }
        }

        double side = Math.Min(scene.Bounds.Width, scene.Bounds.Height) - Margin;
        var map = new Rect((scene.Bounds.Width - side + Margin) / 2, Margin, side, side);
        var layer = scene.Layer("map");
        layer.Raster(map, cells, cells, lost, [Role.Empty, Role.Hot], Part.LostPairs.Id(0));
        layer.Text(map.Centre.X, 10, "output", new TextStyle(Role.Muted, 12));
        layer.Text(map.X - Margin + 6, map.Centre.Y, "input", new TextStyle(Role.Muted, 12) { Upright = true });
        for (int port = 0; port < plan.Size; port += Math.Max(1, plan.Size / 16))
        {
            var (edge, middle) = (side * port / plan.Size, side * (port + 0.5) / plan.Size);
            layer.Line(map.X + edge, map.Y, map.X + edge, map.Bottom, Style.Line(Role.Canvas));
            layer.Line(map.X, map.Y + edge, map.Right, map.Y + edge, Style.Line(Role.Canvas));
            layer.Text(map.X + middle, map.Y - 10, $"{port}", new TextStyle(Role.Muted));
            layer.Text(map.X - 5, map.Y + middle, $"{port}", new TextStyle(Role.Muted, Anchor: Anchor.End));
        }
    }
}
