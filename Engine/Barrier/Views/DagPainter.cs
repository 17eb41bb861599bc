using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Barrier;

/// <summary>The dag, a row for each depth, with each barrier as near to the middle of its processors as its row allows.</summary>
internal sealed class DagPainter
{
    private const double LeastPitch = 34;

    private readonly Dag dag;
    private readonly Point[] places;
    private readonly double halfWidth;
    private readonly double halfHeight;

    public DagPainter(Dag dag, Size room)
    {
        this.dag = dag;
        var levels = Enumerable.Range(0, dag.Count).GroupBy(barrier => dag.Depths[barrier]).ToList();
        var widest = levels.Select(level => level.Count()).DefaultIfEmpty(1).Max();
        Bounds = new Rect(0, 0, Math.Max(room.Width, LeastPitch * widest), Math.Max(room.Height, 28 * dag.Height));
        var (pitch, rowPitch) = (Math.Min(Bounds.Width / widest, 84), Bounds.Height / Math.Max(1, dag.Height));
        var longest = dag.Embedding.Barriers.Select(barrier => barrier.Name.Length).DefaultIfEmpty().Max();
        (halfHeight, places) = (Math.Min(12, rowPitch * 0.3), new Point[dag.Count]);
        halfWidth = Math.Min(Math.Max(halfHeight + 1, (3.7 * longest) + 6), (pitch / 2) - 3);
        foreach (var level in levels)
        {
            var row = level.Select(barrier => (Barrier: barrier,
                X: (dag.ProcessorsOf(barrier).Average() + 0.5) / dag.Embedding.Processors * Bounds.Width)).OrderBy(each => each.X).ToList();
            var x = -pitch / 2;
            foreach (var (index, (barrier, wanted)) in row.Index())
            {
                x = Math.Min(Math.Max(wanted, x + pitch), Bounds.Width - ((row.Count - index - 0.5) * pitch));
                places[barrier] = new Point(x, (level.Key + 0.5) * rowPitch);
            }
        }
    }

    public Rect Bounds { get; }

    /// <param name="state">Which barriers have executed; null for the program alone.</param>
    public void Draw(Scene scene, BufferState? state, bool antichain, bool hazards)
    {
        if (dag.Count == 0)
        {
            scene.Message("No barriers yet.");
        }

        foreach (var barrier in antichain ? dag.Antichain : [])
        {
            scene.Layer("antichain")
                .Box(BoxOf(barrier).Inflate(5, 5), new Style(Role.Warning, Role.Warning) { FillOpacity = 0.25f, Radius = (float)halfHeight + 5 });
        }

        var paints = dag.StreamPaints();
        DrawEdges(scene, paints);
        foreach (var (index, hazard) in (hazards ? dag.Hazards : []).Index())
        {
            scene.Layer("hazards").Path(EdgeOf(hazard.Executed, hazard.Loaded), Style.Line(Role.Hot, 3) with { Arrow = true }, Part.Hazard.Id(index));
        }

        for (var barrier = 0; barrier < dag.Count; barrier++)
        {
            var (layer, box, done) = (scene.Layer("nodes"), BoxOf(barrier), state?.Records[barrier] == RecordState.Executed);
            var style = new Style(paints[barrier], paints[barrier], 1.5f)
            {
                FillOpacity = done ? 0 : 0.18f,
                StrokeOpacity = done ? 0.35f : 1,
                Radius = (float)halfHeight,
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
                scene.Layer(kept ? "edges" : "removed").Path(EdgeOf(source, target), style with { Arrow = scene.Scale > 0.5 });
            }
        }
    }

    private Rect BoxOf(int barrier) => new Rect(places[barrier].X, places[barrier].Y, 0, 0).Inflate(halfWidth, halfHeight);

    /// <summary>One that skips rows bows out, to pass the nodes between.</summary>
    private Outline EdgeOf(int source, int target)
    {
        var (from, to) = (places[source], places[target]);
        var lean = Math.Clamp((to.X - from.X) / 3, -0.7 * halfWidth, 0.7 * halfWidth);
        var (start, end) = (new Point(from.X + lean, from.Y + halfHeight), new Point(to.X - lean, to.Y - halfHeight - 1));
        var bow = dag.Depths[target] - dag.Depths[source] > 1 && Math.Abs(to.X - from.X) < 3 * halfWidth
            ? (from.X < Bounds.Centre.X ? -3 : 3) * halfWidth
            : 0;
        return new Outline().MoveTo(start.X, start.Y).QuadraticTo(new Point(((start.X + end.X) / 2) + bow, (start.Y + end.Y) / 2), end);
    }
}
