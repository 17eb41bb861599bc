using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Salvage.SalvageDesigns;

namespace Latticework.Engine.Tests.Salvage;

public class GestureTests
{
    [Fact]
    public void AStrokeBreaksTheDiesThatItPassesAndMendingThemLeavesNoTrace()
    {
        string? Stroke(string keys)
        {
            var exhibit = Open($"{keys}{Inline("map", "x,y,bin\n-3,4,1\n-2,4,1\n-1,4,1\n")}", "paint");
            var drag = new Gesture(GestureKind.Drag) { At = At(0.5, 0.5), Trail = [At(0.9, 0.5), At(1.5, 0.5), At(1.5, -2)] };
            return Assert.Single(exhibit.Handle(drag).Values).Value;
        }

        Assert.Equal("[[1, -3, 4, bad], [1, -2, 4, bad]]", Stroke(""));
        Assert.Null(Stroke($"paint: {Stroke("")}, "));
    }

    [Fact]
    public void AClassPlacesAndRemovesItsOwnGroups()
    {
        var exhibit = Open("map: '####'", "try");
        Assert.Equal(["1", "1", "0", "1", "2"], ((double[])[1.9, 0.5, 2.5, 0.5, 3.5]).Select(x => Click(exhibit, x, 0.5)[0]));
    }

    [Fact]
    public void FlippingAGeneratorDarkensItsReceptorAndCostsAGroup()
    {
        var exhibit = Open("formula: '-1 0'", null);
        int target = Solve("formula: '-1 0'").Count("target");
        Assert.Equal([$"{target - 1}", $"{target}", $"{target}", "0"], Click(exhibit, 3, 9));
        Assert.Equal([$"{target}", $"{target}", $"{target}", "1"], Click(exhibit, 3, 9));
    }

    [Fact]
    public void ABinsSwitchWritesTheGoodBins()
    {
        var exhibit = Open("map: '##XXX7'", null);
        Assert.Equal(["X 3", "# 2", "7 1"], exhibit.Presenter.Panels()[0].Rows.Select(row => string.Join(' ', row.Cells)));
        var reaction = exhibit.Handle(new Gesture(GestureKind.Control) { Control = "bin-2", Value = "true" });
        Assert.Equal(3, Solve($"map: '##XXX7', goodBins: {Assert.Single(reaction.Values).Value}").Count("goodDies"));
    }

    [Fact]
    public void DroppedMapsStartOneLotAndOtherFilesAreLeftAlone()
    {
        var lab = Catalog.Default.Find("salvage")!;
        var design = lab.StartFrom([DesignFile.FromText("a.txt", "##\n##\n"), DesignFile.FromText("b.inf", "RowData:01 01\n")])!;
        Assert.Equal([2, 1], Attempt(design).Result.Tables["wafers"].Column("groups"));
        Assert.Null(lab.StartFrom([DesignFile.FromText("edges.txt", "0 4\n4 5\n5 6\n")]));
    }

    private static Hit At(double x, double y) => new("wafer", 0, x, y);

    private static Exhibit Open(string keys, string? tool)
    {
        var exhibit = Exhibit.Open(Catalog.Default, With(keys), null, Budget.Unlimited);
        exhibit.State.Tool = tool ?? "";
        return exhibit;
    }

    /// <returns>The headline figures afterwards.</returns>
    private static List<string> Click(Exhibit exhibit, double x, double y)
    {
        exhibit.Handle(new Gesture(GestureKind.Click) { At = At(x, y) });
        exhibit.Read();
        return exhibit.Readout.Figures.ConvertAll(figure => figure.Value);
    }
}
