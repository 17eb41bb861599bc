using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Nano;

public class ViewTests
{
    private static readonly Size Projector = new(735, 490);

    [Fact]
    public void TheMazeIsMarkedOverItsDistances()
    {
        var marks = Open("wavefront").Draw("array", Projector)!.Layers.Single(layer => layer.Name == "mark").Rasters.Single();
        Assert.Equal(Samples.Run(Samples.Example("wavefront")).Cells("wall"), marks.Pixels.Select(pixel => (long)pixel));
    }

    [Fact]
    public void AControllerKeepsItsLabelsOnAPhone() =>
        Assert.Contains(">constants<", SvgWriter.Write(Open("wavefront").Draw("inside", new Size(390, 300))!));

    [Fact]
    public void AWideBlockKeepsItsRegistersNames() => Assert.Contains(">distance.7<", SvgWriter.Write(Open("wavefront").Draw("logic", Projector)!));

    private static Exhibit Open(string id) => Exhibit.Open(Catalog.Default, Samples.Example(id), Catalog.Default.FindExample($"nano/{id}"), Budget.Unlimited);
}
