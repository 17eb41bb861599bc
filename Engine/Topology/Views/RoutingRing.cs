using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology.Views;

/// <summary>
/// Lambda's routing ring (Siegel and others, figure 14): a place for each stage, holding its bit of the XOR of the packet's loop and
/// the destination's. A route must touch every 1, and end at the destination's stage, whose bit does not matter.
/// </summary>
internal static class RoutingRing
{
    public const double Width = 190;

    private const double Radius = 58;

    public static void Draw(Loops loops, GraphRoute route, long tick, Scene scene)
    {
        int moves = (int)Math.Min(tick, route.Trail!.Count - 1);
        int here = route.Trail[moves];
        int loop = moves == 0 ? loops.LoopOf(here) : loops.LoopBetween(route.Trail[moves - 1], here);
        var centre = new Point(scene.Bounds.Right - (Width / 2), scene.Bounds.Centre.Y);
        var layer = scene.Layer("ring");
        layer.Circle(centre.X, centre.Y, Radius, Style.Line(Role.Wire, 2));
        for (int stage = 0; stage < loops.Stages; stage++)
        {
            Point At(double reach) =>
                new(centre.X + GraphLayout.Round(stage, loops.Stages, reach).X, centre.Y + GraphLayout.Round(stage, loops.Stages, reach).Y);
            bool last = stage == loops.StageOf(route.Reached), now = stage == loops.StageOf(here);
            int bit = ((loop ^ loops.LoopOf(route.Reached)) >> stage) & 1;
            layer.Circle(At(Radius).X, At(Radius).Y, 11, new Style(Role.Panel, last ? Role.Good : Role.Outline, last ? 3 : 1));
            layer.Text(At(Radius).X, At(Radius).Y, last ? "x" : $"{bit}", new TextStyle(bit == 1 && !last ? Role.Text : Role.Muted, 13) { Bold = bit == 1 });
            layer.Text(At(Radius + 22).X, At(Radius + 22).Y, $"{stage}", new TextStyle(Role.Muted));
            if (now)
            {
                layer.Line(centre, At(Radius - 14), Style.Line(Parts.Colour(0), 3) with { Arrow = true });
            }
        }

        layer.Text(centre.X, centre.Y - Radius - 48, $"Routing ring, {route.Source} → {route.Reached}", new TextStyle(Role.Text, 12) { Bold = true });
        layer.Text(centre.X, centre.Y + Radius + 46, "Touch every 1, and end at x.", new TextStyle(Role.Muted, 12));
    }
}
