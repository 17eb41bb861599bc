using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;

namespace Latticework.Engine.Placement.Views;

/// <summary>Draws the network, with the kernels of one depth side by side.</summary>
internal sealed class GraphPainter
{
    private const double NodeHeight = 22;
    private const int MostAbreast = 12;

    private static readonly TextStyle Name = new(Role.Text, 13) { Grows = true };

    private readonly KernelGraph graph;
    private readonly FoldedLayout layout;

    public GraphPainter(KernelGraph graph, Size pane)
    {
        this.graph = graph;
        var (depths, filled) = (new int[graph.Count], new int[graph.Count + 1]);
        foreach (int kernel in graph.Order)
        {
            int least = graph.Sources[kernel].Select(source => depths[source] + 1).DefaultIfEmpty().Max();
            filled[depths[kernel] = Array.FindIndex(filled, least, abreast => abreast < MostAbreast)]++;
        }

        var node = new Size(graph.Kernels.Max(kernel => Name.Measure(Shortened(kernel.Name))) + 12, NodeHeight);
        layout = new FoldedLayout([.. graph.Order.Select(kernel => depths[kernel])], node, new Size(10, 20), pane);
        var whole = layout.Bounds;
        Bounds = whole.Inflate(Math.Max(0, (0.7 * pane.Width) - whole.Width) / 2, Math.Max(0, (0.7 * pane.Height) - whole.Height) / 2);
    }

    public Rect Bounds { get; }

    /// <param name="faulty">Kernels to edge as violations.</param>
    public void Draw(Scene scene, Verdict shown, IReadOnlySet<int> faulty)
    {
        var wire = Style.Line(Role.Muted, 1.2f) with { Arrow = NodeHeight * scene.Scale > 9 };
        foreach (var (source, target) in graph.Connections.Distinct())
        {
            scene.Layer("edges").Path(layout.RouteOf(graph.Positions[source], graph.Positions[target]), wire);
        }

        foreach (var (index, kernel) in graph.Kernels.Index())
        {
            var (box, paint) = (layout.BoxOf(graph.Positions[index]), FabricPainter.ColourOf(kernel.Kind.Type));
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
}
