using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;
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

    [Theory]
    [InlineData("RD", "Die (5, 7)")]
    [InlineData("RU", "Die (5, 8)")]
    [InlineData("LD", "Die (6, 7)")]
    [InlineData("lu", "Die (6, 8)")]
    [InlineData("", "Die (5, 7)")]
    public void AnStdfWaferIsDrawnAlongItsProbersAxesAndSolvedAsEver(string axes, string topLeft)
    {
        byte[] Part(byte x, byte y) => [0, 13, 5, 20, 1, 0, (byte)(x + y == 14 ? 8 : 0), 0, 1, 0, 1, 0, 1, 0, x, 0, y];
        byte[] plain = [0, 2, 0, 10, 1, 4, .. Part(5, 7), .. Part(6, 7), .. Part(5, 8), .. Part(6, 8)];
        byte[] file = [.. plain, 0, (byte)(18 + axes.Length), 2, 30, .. new byte[13], (byte)'D', 0, 0, 0, 0, .. axes.Select(letter => (byte)letter)];
        var exhibit = Exhibit.Open(Catalog.Default, With("", file), null, Budget.Unlimited);
        Assert.Equal(topLeft, exhibit.Describe(At(0.5, 0.5))!.Title);

        // What is drawn at each place is the die that the pointer finds there.
        var dies = exhibit.Draw("wafer", new Size(400, 400))!.Layer("dies").Batches
            .SelectMany(batch => batch.Elements.Zip(batch.Numbers.Chunk(4), (element, box) => (Site: Element.Index(element), box[0], box[1]))).ToList();
        Assert.Equal(4, dies.Count);
        Assert.All(dies, die => Assert.Equal($"Die ({5 + (die.Site % 2)}, {7 + (die.Site / 2)})", exhibit.Describe(At(die.Item2, die.Item3))!.Title));
        Assert.Equal(Solve("", plain).Tables["placements"].Rows, Solve("", file).Tables["placements"].Rows);
    }

    [Theory]
    [InlineData("OriginLocation='LowerLeft' AxisDirection='UpRight'", "(1, 2)")]
    [InlineData("OriginLocation='Center' AxisDirection='DownLeft'", "(1, -1)")]
    [InlineData("AxisDirection='upleft'", "(3, 2)")]
    [InlineData("OriginLocation='0'", "(-1, 1)")]
    [InlineData("OriginLocation='1'", "(3, 0)")]
    [InlineData("OriginLocation='2'", "(1, 0)")]
    [InlineData("OriginLocation='4'", "(3, 2)")]
    [InlineData("OriginLocation='9'", null)]
    public void AnXmlMapsOriginAndAxesAreDrawnAndCountedFrom(string attributes, string? counted)
    {
        string rows = string.Concat(Enumerable.Repeat("<Row>.1111</Row>", 3));
        var exhibit = Open(Inline("map", $"<Map><Device NullBin='.' {attributes}>{rows}</Device></Map>"), null);
        var die = exhibit.Describe(At(0.5, 0.5))!;
        string? told = die.Lines.FirstOrDefault(line => line.EndsWith("origin", StringComparison.Ordinal))?.Split(" from")[0];
        Assert.Equal(("Die (1, 0)", counted), (die.Title, told));
        Assert.Equal(counted is not null, exhibit.Draw("wafer", new Size(400, 400))!.Layer("frame").Batches.Any(batch => batch.Texts.Contains("y")));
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
