using CsCheck;
using Latticework.Engine.Scenes;
using Latticework.Engine.Scenes.Graphs;
using Size = Latticework.Engine.Scenes.Size;

namespace Latticework.Engine.Tests.Scenes;

public class FoldedLayoutTests
{
    private static readonly Size Node = new(30, 20);
    private static readonly Size Gap = new(10, 20);

    [Fact]
    public void NodesLieApartAndWithinTheBounds() => Gen.Select(Gen.Int[0, 20], Gen.Double[0, 1]).Array[0, 40].Select(Gen.Bool).Check(sample =>
    {
        var (nodes, stretches) = sample;
        var layout = new FoldedLayout(
            [.. nodes.Select(node => node.Item1)], Node, Gap, new Size(400, 300), stretches ? [.. nodes.Select(node => node.Item2)] : null);
        var boxes = Enumerable.Range(0, nodes.Length).Select(layout.BoxOf).ToList();
        Assert.All(boxes, box => Assert.True(layout.Bounds.Contains(new Point(box.X, box.Y)) && layout.Bounds.Contains(new Point(box.Right, box.Bottom))));
        Assert.All(boxes, box => Assert.Single(boxes, box.Touches));
    }, 200);

    [Fact]
    public void AChainThatIsTooLongRunsDownOneColumnAndUpTheNext()
    {
        var layout = new FoldedLayout([.. Enumerable.Range(0, 6)], Node, Gap, new Size(200, 120));
        Assert.Equal([(30, 20), (30, 60), (30, 100), (90, 100), (90, 60), (90, 20)],
            Enumerable.Range(0, 6).Select(node => layout.BoxOf(node).Centre).Select(at => ((int)at.X, (int)at.Y)));
    }
}
