using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Placement.Views;

/// <summary>
/// Draws the network. Kernels of one depth stand side by side, and depths run down a column and up the next, so that a long chain fills
/// the pane. A connection that skips depths bows out.
/// </summary>
internal sealed class GraphPainter
{
    private const double NodeHeight = 22;
    private const double RowPitch = 42;
    private const double Gap = 10;
    private const int MostAbreast = 12;

    private static readonly TextStyle Name = new(Role.Text, 13) { Grows = true };

    private readonly KernelGraph graph;
    private readonly int[] depths;
    private readonly Point[] centres;
    private readonly double nodeWidth;

    public GraphPainter(KernelGraph graph, Size pane)
    {
        (this.graph, depths, centres) = (graph, new int[graph.Count], new Point[graph.Count]);
        var levels = new List<List<int>>();
        foreach (int kernel in graph.Order)
        {
            int depth = graph.Sources[kernel].Select(source => depths[source] + 1).DefaultIfEmpty().Max();
            while (depth < levels.Count && levels[depth].Count == MostAbreast)
            {
                depth++;
            }

            levels.AddRange(depth == levels.Count ? [[]] : []);
            levels[depths[kernel] = depth].Add(kernel);
        }

        nodeWidth = graph.Kernels.Max(kernel => Name.Measure(Shortened(kernel.Name))) + 12;
        double columnWidth = (levels.Max(level => level.Count) * (nodeWidth + Gap)) + (graph.Connections.Any(Skips) ? 30 : 14);
        int RowsIn(int columns) => (levels.Count + columns - 1) / columns;
        int columns = Enumerable.Range(1, levels.Count)
            .MaxBy(each => Math.Min(1, Math.Min(pane.Width / (each * columnWidth), pane.Height / (RowsIn(each) * RowPitch))));
        int rows = RowsIn(columns);
        foreach (var (depth, level) in levels.Index())
        {
            var (column, row) = Math.DivRem(depth, rows);
            foreach (var (place, kernel) in level.Index())
            {
                centres[kernel] = new Point(
                    (column * columnWidth) + ((place - ((level.Count - 1) / 2.0)) * (nodeWidth + Gap)), (column % 2 == 0 ? row : rows - 1 - row) * RowPitch);
            }
        }

        var whole = Rect.Between(default, new Point((levels.Count - 1) / rows * columnWidth, (rows - 1) * RowPitch)).Inflate(columnWidth / 2, RowPitch / 2);
        Bounds = whole.Inflate(Math.Max(0, (0.7 * pane.Width) - whole.Width) / 2, Math.Max(0, (0.7 * pane.Height) - whole.Height) / 2);
    }

    public Rect Bounds { get; }

    /// <param name="faulty">Kernels to edge as violations.</param>
    public void Draw(Scene scene, Verdict shown, IReadOnlySet<int> faulty)
    {
        foreach (var connection in graph.Connections.Distinct())
        {
            DrawEdge(scene.Layer("edges"), connection, NodeHeight * scene.Scale > 9);
        }

        foreach (var (index, kernel) in graph.Kernels.Index())
        {
            var (box, paint) = (BoxOf(index), FabricPainter.ColourOf(kernel.Kind.Type));
            bool placed = shown.Floorplan[index].IsPlaced;
            scene.Layer("grounds").Box(box, new Style(Role.Canvas) { Radius = 5 });
            var style = new Style(paint, faulty.Contains(index) ? Role.Hot : paint, faulty.Contains(index) ? 2.5f : 1);
            scene.Layer("nodes").Box(box, style with { Radius = 5, FillOpacity = placed ? 0.32f : 0.05f, Dashed = !placed }, FabricPainter.ElementOf(index));

            // Lettering keeps its least size for as long as it fits, after which it would only be a smear.
            var small = new TextStyle(Role.Text);
            bool grows = Name.Size * scene.Scale >= small.Size;
            if (grows || (box.Height * scene.Scale >= small.Size && small.Measure(Shortened(kernel.Name)) <= box.Width * scene.Scale))
            {
                scene.Layer("labels").Text(box.Centre.X, box.Centre.Y, Shortened(kernel.Name), grows ? Name : small);
            }
        }
    }

    private static string Shortened(string name) => Spelling.Cut(name, 14);

    private bool Skips(Connection connection) => depths[connection.Target] - depths[connection.Source] > 1;

    private Rect BoxOf(int kernel) => new Rect(centres[kernel].X, centres[kernel].Y, 0, 0).Inflate(nodeWidth / 2, NodeHeight / 2);

    private void DrawEdge(Layer layer, Connection connection, bool arrow)
    {
        var (from, to, style) = (centres[connection.Source], centres[connection.Target], Style.Line(Role.Muted, 1.2f) with { Arrow = arrow });
        var (across, down) = (to.X - from.X, to.Y - from.Y);
        if (!Skips(connection) && down != 0)
        {
            layer.Line(from.X, from.Y + (Math.Sign(down) * NodeHeight / 2), to.X, to.Y - (Math.Sign(down) * NodeHeight / 2), style);
        }
        else if (Math.Abs(across) > nodeWidth)
        {
            layer.Line(from.X + (Math.Sign(across) * nodeWidth / 2), from.Y, to.X - (Math.Sign(across) * nodeWidth / 2), to.Y, style);
        }
        else
        {
            var (start, end) = (new Point(from.X + (nodeWidth / 2), from.Y), new Point(to.X + (nodeWidth / 2), to.Y));
            double outer = Math.Max(start.X, end.X) + 10 + (4 * Math.Abs(down) / RowPitch);
            layer.Path(new Outline().MoveTo(start.X, start.Y).CubicTo(new(outer, start.Y + (down / 8)), new(outer, end.Y - (down / 8)), end), style);
        }
    }
}
