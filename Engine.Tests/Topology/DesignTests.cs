using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology;
using Latticework.Engine.Topology.Views;
using static Latticework.Engine.Tests.Topology.Samples;

namespace Latticework.Engine.Tests.Topology;

public sealed class DesignTests
{
    [Theory]
    [InlineData("network: omega, size: 12", "'size' cannot be 12.* 8 or 16")]
    [InlineData("network: ccc, size: 30", "24 or 64")]
    [InlineData("network: complete, size: 5000", "4,096")]
    [InlineData("network: mesh, dims: [300, 300]", "65,536")]
    [InlineData("permutation: [0, 1, 2, 3, 4, 5, 6, 6]", "'permutation'.* 6 and 7 both go to 6")]
    [InlineData("permutation: (0 1)(1 2)", "'permutation'.* 1 twice")]
    [InlineData("permutation: affine 2 1", "'permutation' is not one-to-one")]
    [InlineData("permutation: shufle", "Did you mean 'shuffle'")]
    [InlineData("permutation: identity, routes: []", "not both")]
    [InlineData("partitions: [0xx, x1x]", "'partitions' 0xx and x1x overlap")]
    [InlineData("partitions: [0xx], routes: [{from: 5, to: 1}]", "none of the 'partitions'")]
    [InlineData("network: benes, routes: [{from: 0, to: [1, 2]}]", "one-to-one")]
    [InlineData("network: ring, faults: [{link: [0, 2]}]", "'faults'.*there is none")]
    [InlineData("network: custom, edges: \"a b\\nc\\n\"", "'edges', line 2")]
    [InlineData("network: custom, edges: \"from,to,weight\\na,b,1\\n,c,2\"", "'edges', line 3.*missing")]
    [InlineData("size: 16, survey: permutations", "8 ports")]
    [InlineData("compare: [ccc]", "'compare', entry 1: 'size'")]
    public void AMistakeIsNamed(string keys, string message) => Assert.Matches(message, Assert.Single(Attempt(Of(keys)).Diagnostics).Message);

    [Fact]
    public void EveryNetworkRunsAndDrawsWithKeysThatAreNotItsOwn() => Assert.All(Enum.GetValues<NetworkKind>(), kind =>
    {
        var design = Of($"network: {Key.Word(kind)}, permutation: shift 1, middle: 3, routing: idle, control: stage, edges: \"a b\\nb c\"");
        Assert.Contains("is ignored", Result(design).Diagnostics[0].Message, StringComparison.Ordinal);
        Assert.False(Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited).DrawMain(new Engine.Scenes.Size(734, 548))!.IsEmpty);
        Assert.NotEmpty(new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: "dot").Exported!);
    });

    [Theory]
    [InlineData("permutation", "( ) ( ) 0 1 7 8 -1 , [ ] null shift affine segment-shift xor transpose 99999999999 -2147483648 16 \n")]
    [InlineData("edges", "a b 0 1 , ; \" # \n \n \n \t < é sep=")]
    [InlineData("edges", "<graph> </graph> <node\tid='a'/> <node> <edge\tsource='a'\ttarget='b'> </edge> <data\tkey='x'> </data> 1e999 & <!DOCTYPE\tx> \n")]
    public void WhateverIsTypedGivesAResultOrADiagnostic(string key, string words) => Gen.OneOf(words.Split(' ')).Array[0, 9].Check(
        chosen =>
        {
            var result = Attempt(Of($"network: {(key == "edges" ? "custom" : "omega")}, {key}: {YamlScalar.Write(string.Join(' ', chosen))}"));
            Assert.NotEqual(result.Failed, result.Metrics.ContainsKey("size"));
        },
        300);

    [Fact]
    public void ClickingBoxesSetsThemAndAnExerciseIsMarked()
    {
        var byHand = Act(Of("network: omega, permutation: identity"), "", Click(Part.Box.Id(0, 2)));
        Assert.Equal("(0 1)", Result(byHand).Metrics["handPermutation"]);
        var exercise = Of("network: omega, permutation: (0 1), exercise: true");
        Assert.Equal(6, Result(exercise).Metrics["handArrived"]);
        Assert.Equal(8, Result(Act(exercise, "", Click(Part.Box.Id(0, 2)))).Metrics["handArrived"]);
    }

    [Fact]
    public void DraggingSendsAndTheBreakToolBreaksAndMends()
    {
        var swapped = Act(Of("permutation: identity"), "", Drag(Part.Input.Id(2), Part.Output.Id(5)));
        Assert.Equal([0, 1, 5, 3, 4, 2, 6, 7], Result(swapped).Column<int>("routes", "destination"));
        var broken = Act(Act(Of("size: 8"), "", Drag(Part.Input.Id(1), Part.Output.Id(4))), StagedGestures.Break, Click(Part.Wire.Id(3, 0)));
        Assert.Equal((8, 1), (Result(broken).Metrics["lostPairs"], Result(broken).Metrics["unrouted"]));
        Assert.Equal(0, Result(Act(broken, StagedGestures.Break, Click(Part.Wire.Id(3, 0)))).Metrics["lostPairs"]);
    }

    [Fact]
    public void RewiringMakesACustomGraphThatKeepsItsNumbersAndRoutes()
    {
        var chord = Act(Of("network: ring, size: 8, routes: [{from: 0, to: 5}]"), GraphGestures.Rewire, Drag(Part.Node.Id(0), Part.Node.Id(4)));
        Assert.Equal("0 4 5", Values.Exact(Result(chord).Tables["routes"][0, "path"]));
        var cut = Result(Act(chord, GraphGestures.Rewire, Click(Part.Link.Id(4, 5))));
        Assert.Equal(("custom", "0 7 6 5"), (cut.Metrics["network"], Values.Exact(cut.Tables["routes"][0, "path"])));
        Assert.Empty(cut.Diagnostics);
    }

    [Theory]
    [InlineData("network: omega, size: 16, permutation: shuffle", "traffic")]
    [InlineData("network: torus, dims: [3, 4]", "mesh")]
    [InlineData("network: hypercube", "mesh")]
    public void ANetworkOpensInTheLabThatRunsIt(string keys, string lab)
    {
        var exhibit = Exhibit.Open(Catalog.Default, Of(keys), null, Budget.Unlimited);
        var opened = exhibit.Handle(new Gesture(GestureKind.Control) { Control = OtherLabs.Open }).Open!;
        Assert.Equal(lab, Reading.Of(Catalog.Default, DesignFiles.Of(opened), [], Budget.Unlimited).Lab.Id);
    }

    [Theory]
    [InlineData("a b\nb c\n")]
    [InlineData("Source Target\r\na b\r\nb c\r\n")]
    [InlineData("from,to,km\nNew York,Boston,306\nBoston , \"Portland, Maine\",160\n,,\n")]
    [InlineData("sep=;\nOur backbone, 2024\n\nsrc;dst\nNew York;Boston\nBoston;Portland, Maine\n")]
    [InlineData("node1\tnode2\nNew York\tBoston\nBoston\tPortland\n")]
    public void TitlesAndColumnNamesAreNoLinks(string path)
    {
        var result = Result(Of("network: custom, edgesFile: path.csv").With(DesignFile.FromText("path.csv", path)));
        Assert.Equal((3, 2, 2), (result.Number("size"), result.Number("links"), result.Number("diameter")));
    }

    [Theory]
    [InlineData("my net.edges", "x y\ny z\n")]
    [InlineData("links.csv", "Source,Target\n0,1\n1,2\n")]
    public void ADroppedGraphOpensAsACustomNetwork(string name, string text) =>
        Assert.Equal(3, Result(Catalog.Default.DesignFrom([DesignFile.FromText(name, text)])!).Metrics["size"]);

    private static Gesture Click(long element) => new(GestureKind.Click) { At = new Hit("network", element) };

    private static Gesture Drag(long from, long to) => new(GestureKind.Drag) { At = new Hit("network", from), To = new Hit("network", to) };

    private static Design Act(Design design, string tool, Gesture gesture)
    {
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        exhibit.State.Tool = tool;
        Assert.NotNull(exhibit.Describe(gesture.At!));
        var reaction = exhibit.Handle(gesture);
        return exhibit.Reading.Lab.SetValues(TextEdits.Apply(design, reaction.Replacements), reaction.Values);
    }
}
