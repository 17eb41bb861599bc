using Latticework.Engine.Pasm.Execution;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Pasm.Views;

/// <summary>The last transfer's paths through the cube, from senders on the left to receivers on the right.</summary>
internal static class CubePainter
{
    private const int MostPaths = 64;
    private const int MostWired = 32;

    /// <param name="current">The transfer is that of the instruction in hand.</param>
    public static void Draw(Scene scene, Rect area, CubeNetwork network, bool current)
    {
        var (pes, stages) = (network.Destinations.Length, network.Stages);
        double pitch = area.Height / pes;
        double margin = pitch >= 11 ? 16 : 2;

        // Column 0 is the senders, and column c the links after stage n − c.
        Point At(int column, int link) => new(area.X + margin + ((area.Width - (2 * margin)) * column / Math.Max(1, stages)), area.Y + (pitch * (link + 0.5)));
        Point[] PathOf(int pe, int lastStage) =>
            [.. Enumerable.Range(0, stages - lastStage + 1).Select(column => At(column, CubeNetwork.Link(pe, network.Destinations[pe], stages - column)))];

        var (wires, paths) = (scene.Layer("cube"), scene.Layer("paths"));
        for (int link = 0; link < pes && pes <= MostWired; link++)
        {
            for (int column = 0; column < stages; column++)
            {
                wires.Polyline([At(column + 1, link), At(column, link), At(column + 1, link ^ (1 << (stages - 1 - column)))], Style.Line(Role.Empty));
            }

            wires.Text(area.X + 5, At(0, link).Y, pitch >= 11 ? Values.Exact(link) : "", new TextStyle(Role.Muted));
            wires.Text(area.Right - 5, At(0, link).Y, pitch >= 11 ? Values.Exact(link) : "", new TextStyle(Role.Muted));
        }

        var senders = Enumerable.Range(0, pes).Where(pe => network.Destinations[pe] != CubeNetwork.Nobody).ToList();
        var style = Style.Line(Role.Accent, pes <= MostWired ? 1.6f : 1) with { StrokeOpacity = current && network.Conflict is null ? 0.9f : 0.3f };
        foreach (int pe in senders.Where((_, index) => index % ((senders.Count + MostPaths - 1) / MostPaths) == 0))
        {
            paths.Polyline(PathOf(pe, 0), style);
        }

        if (network.Conflict is var (first, second, stage, shared))
        {
            var (layer, place) = (scene.Layer("conflict"), At(stages - stage, shared));
            layer.Polyline(PathOf(first, stage), Style.Line(Role.Hot, 3));
            layer.Polyline(PathOf(second, stage), Style.Line(Role.Hot, 3));
            layer.Circle(place.X, place.Y, 6, new Style(Role.Hot));
            layer.Text(area.Centre.X, place.Y + (shared < pes / 2 ? 22 : -22), "conflict", new TextStyle(Role.Hot, 12) { Bold = true, Halo = true });
        }
    }
}
