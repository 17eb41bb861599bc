using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;

namespace Latticework.Engine.Barrier;

/// <summary>The dag, a row for each depth, with each barrier as near to the middle of its processors as its row allows.</summary>
internal sealed class DagPainter
{
    private const double NodeHeight = 22;
    private const int WidestFolded = 2;

    private readonly Dag dag;
    private readonly FoldedLayout layout;

    public DagPainter(Dag dag, Size room)
    {
        this.dag = dag;
        var widest = dag.Depths.CountBy(depth => depth).Select(level => level.Value).DefaultIfEmpty(1).Max();
        var longest = dag.Embedding.Barriers.Select(barrier => barrier.Name.Length).DefaultIfEmpty().Max();
        var width = Math.Max(NodeHeight + 2, Math.Min((7.4 * longest) + 12, Math.Min(78, (room.Width / widest) - 12)));
        double[] sides = [.. dag.Embedding.Barriers.Select(barrier => (barrier.Processors.Average() + 0.5) / dag.Embedding.Processors)];
        layout = new FoldedLayout(dag.Depths, new Size(width, NodeHeight), new Size(8, 12), room, sides, WidestFolded);
    }

    public Rect Bounds => layout.Bounds;

    /// <param name="state">Which barriers have executed; null for the program alone.</param>
    public void Draw(Scene scene, BufferState? state, Fault fault, bool antichain, bool hazards)
    {
        if (dag.Count == 0)
        {
            scene.Message("No barriers yet.");
        }

        foreach (var barrier in antichain ? dag.Antichain : [])
        {
            scene.Layer("antichain")
                .Box(layout.BoxOf(barrier).Inflate(5, 5), new Style(Role.Warning, Role.Warning) { FillOpacity = 0.25f, Radius = 16 });
        }

        foreach (var barrier in fault.Barriers.Keys)
        {
            scene.Layer("fault").Box(layout.BoxOf(barrier).Inflate(4, 4), new Style(Role.Hot, Role.Hot, 1.5f) { FillOpacity = 0.15f, Radius = 15 });
        }

        var paints = dag.StreamPaints();
        DrawEdges(scene, paints);
        foreach (var (index, hazard) in (hazards ? dag.Hazards : []).Index())
        {
            scene.Layer("hazards").Path(layout.RouteOf(hazard.Executed, hazard.Loaded), Style.Line(Role.Hot, 3) with { Arrow = true }, Part.Hazard.Id(index));
        }

        for (var barrier = 0; barrier < dag.Count; barrier++)
        {
            var (layer, box, done) = (scene.Layer("nodes"), layout.BoxOf(barrier), state?.Records[barrier] == RecordState.Executed);
            var style = new Style(paints[barrier], paints[barrier], 1.5f)
            {
                FillOpacity = done ? 0 : 0.18f,
                StrokeOpacity = done ? 0.35f : 1,
                Radius = (float)NodeHeight / 2,
            };
            scene.Layer("nodes").Box(box, new Style(Role.Canvas) { Radius = style.Radius });
            layer.Box(box, style, Part.Barrier.Id(barrier));
            if (box.Height * scene.Scale >= 12)
            {
                layer.Text(box.Centre.X, box.Centre.Y, Spelling.Cut(dag.NameOf(barrier), (int)Math.Max(2, box.Width * scene.Scale / 7)),
                    new TextStyle(done ? Role.Muted : Role.Text));
            }
        }
    }

    private void DrawEdges(Scene scene, Paint[] paints)
    {
        // Past some thousands, only the streams' own edges can be made out.
        var crowded = dag.Predecessors.Sum(before => before.Length) > 5000 && scene.Scale < 0.5;
        var inStream = dag.Streams.SelectMany(stream => stream.Zip(stream.Skip(1))).ToHashSet();
        for (var target = 0; target < dag.Count; target++)
        {
            foreach (var source in dag.Predecessors[target].Where(source => !crowded || inStream.Contains((source, target))))
            {
                var kept = Array.BinarySearch(dag.Reduced[target], source) >= 0;
                var style = kept && inStream.Contains((source, target)) ? Style.Line(paints[target], 2) : Style.Line(Role.Outline) with { Dashed = !kept };
                scene.Layer(kept ? "edges" : "removed").Path(layout.RouteOf(source, target), style with { Arrow = scene.Scale > 0.5 });
            }
        }
    }
}
