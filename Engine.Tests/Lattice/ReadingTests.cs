using System.Text;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice;
using Latticework.Engine.Lattice.Wiring;
using static Latticework.Engine.Tests.Lattice.Samples;

namespace Latticework.Engine.Tests.Lattice;

public class ReadingTests
{
    [Theory]
    [InlineData("2 .", "2 1|2 2|2 3")]
    [InlineData("<= 2 >2", "1 3|2 3")]
    [InlineData("ODD even", "1 2|3 2")]
    [InlineData("2..3 <2", "2 1|3 1")]
    [InlineData(">=4 .", "")]
    public void ASelectorYieldsPesRowByRow(string selector, string pes) =>
        Assert.Equal(pes, Result($"size: 3\nprogram: code c; begin end.\ncodes: [{{at: \"{selector}\", code: c}}]").Column("pes", "pe"));

    [Fact]
    public void ACoverSelectsEachOfItsPesOnce() => Gen.Bool.Array[25].Check(chosen =>
    {
        var pes = Enumerable.Range(0, 25).Where(pe => chosen[pe]).ToList();
        Assert.Equal(pes, Selector.Cover(pes, 5).SelectMany(at => Selector.Pes(new YamlScalar(at), new Grid(5, 1, 1, 4))).Order());
    });

    [Fact]
    public void EverySwitchIsFoundAtItsAddress()
    {
        var grid = new Grid(3, 3, 2, 4);
        Assert.All(Enumerable.Range(0, grid.Cells).Where(grid.IsSwitch), cell => Assert.Equal(cell, Selector.Switch(new YamlScalar(grid.Name(cell)), grid)));
        Assert.Equal(grid.Cell(5, 11), Selector.Switch(new YamlScalar("2-1;3+1"), grid));
    }

    [Fact]
    public void PadsAreNumberedClockwiseFromTheNorthWestCorner() => Assert.Equal(
        "6|1|2|3|4|5",
        Result("""
            size: 2
            wires: [{at: 1 1, path: W2}, {at: 1 1, path: NW2}, {at: 1 2, path: N2}, {at: 2 2, path: E2}, {at: 2 2, path: S2}, {at: 2 1, path: SW2}]
            """).Column("wires", "pad"));

    [Theory]
    [InlineData("wires: [{at: 1 1, path: E4}]", "wire from 1 1 crosses PE 1 2")]
    [InlineData("wires: [{at: 1 1, path: N3}]", "past its pad")]
    [InlineData("wires: [{at: 1 1, path: EE}]", "'EE'")]
    [InlineData("wires: [{at: 1 1, path: E2}, {at: 1 2, path: W2}]", "fan-out")]
    [InlineData("crossover: 1\nwires: [{at: 1 1, path: SE2}, {at: 1 2, path: SW2}]", "'crossover' is 1")]
    [InlineData("faults: {switches: [1;1+1]}\nwires: [{at: 1 1, path: E2}]", "faulty switch 1;1+1")]
    [InlineData("faults: {switches: [1;1]}", "not the address of a switch")]
    [InlineData("faults: {pes: [9 1]}", "1 to 8")]
    [InlineData("faults: {pes: [1 1]}\nprogram: code c; begin end.\ncodes: [{at: . ., code: c}]", "PE 1 1 is faulty")]
    [InlineData("program: code c; begin end.\ncodes: [{at: . ., code: c, args: [1]}]", "'args' gives 1")]
    [InlineData("size: 16\nprogram: code c; begin int a[65535]; end.\ncodes: [{at: . ., code: c}]", "16 million")]
    [InlineData("ports: [{at: . ., west: a}, {at: 2 2, east: A}]", "PE 2 2 has the port name")]
    [InlineData("streams: [{at: 1 1, port: a, name: x}]", "does not lead to a pad")]
    [InlineData("graph: {kind: chain, nodes: 1}\nstreams: [{at: 1, port: a, name: x}]", "no data")]
    [InlineData("graph: {kind: chain, nodes: 1}\nstreams: [{at: 1, port: a, name: x, direction: out}, {at: 1, port: b, name: x}]", "both ways")]
    [InlineData("graph: {kind: mesh, nodes: 12}", "a square")]
    [InlineData("size: 32\ngraph: {kind: hypercube, nodes: 512}", "8 ports")]
    [InlineData("size: 4\nfaults: {pes: [1 1]}\ngraph: {kind: ring, nodes: 16}", "16 nodes, but")]
    [InlineData("size: 2\ncrossover: 1\ngraph: {edges: [1.a 2.a, 1.b 2.b, 1.c 2.c, 1.d 2.d, 1.e 2.e, 1.f 2.f, 1.g 2.g, 1.h 2.h]}", "congested at")]
    [InlineData("until: 1 1", "'until'")]
    [InlineData("border: 2", "'border'")]
    [InlineData("phases: [{}]\nuntil: any", "inside a phase")]
    [InlineData("phases: [{}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}]", "1 to 16")]
    public void AMistakeIsNamedAtItsPlace(string keys, string message)
    {
        var error = Error(keys);
        Assert.Contains(message, error.Message);
        Assert.True(error.Span!.Value.Line > 1);
    }

    [Fact]
    public void LooseEndsAreWarningsWithACountForEachKind() => Assert.Collection(
        Result("size: 2\nwires: [{at: . ., path: E2}, {at: \"1+1;1\", path: E}]\nports: [{at: 1 ., north: a, east: b}]").Diagnostics,
        dangling => Assert.Contains("dangling wire from 1+1;1", dangling.Message),
        unnamed => Assert.StartsWith("4 wired sides with no name", unnamed.Message),
        unwired => Assert.StartsWith("2 named sides with no wire", unwired.Message),
        pads => Assert.StartsWith("2 pads with no stream", pads.Message));

    [Fact]
    public void ArgumentsAreCoercedToTheirParameters() => Assert.Equal(
        "a 44 -1.5 2",
        Result("""
            program: code c(a, b, r, j); trace a, b, r, j; begin char a; sint b; real r; int j; end.
            codes: [{at: 1 2, code: c, args: ['a', 300, -1.5, PEj]}]
            """).Column("pes", "trace"));

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    public void ADataFileIsReadAsColumnsHoweverItWasSaved(string encoding, string lineEnd)
    {
        var codec = Encoding.GetEncoding(encoding);
        byte[] file = [.. codec.GetPreamble(), .. codec.GetBytes(" 255,  ',ignored, 2.5,\n\n-1,,true,\n 256 , 'a, eos".ReplaceLineEndings(lineEnd))];
        var design = DesignOf("inputs: [{name: x, dataFile: X.DAT}]").With(new DesignFile("x.dat", file));
        var streams = ((LatticePlan)Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan).Inputs["x"];
        Assert.Equal(["255 -1 256", "', 'a", "2.5 TRUE EOS"], streams.Select(stream => string.Join(' ', stream)));
        Assert.Equal([1, 4, 4], streams[0].Select(datum => datum.Bytes));
    }

    [Fact]
    public void AMangledDesignGivesDiagnosticsOrRuns()
    {
        var text = Pipeline + "\nfaults: {pes: [\">2 1..2\"], switches: [\"1+1;1-1\"]}\n"
            + "pokes: [{at: 1 1, variable: \"a[2]\", value: 1}]\nuntil: 1 2\nmaxTicks: 99";
        var graph = "size: 3\ngraph: {edges: [1.a 2.b, 2.c 2.d, 3.e 1.f], pin: [{node: 1, at: 2 2}]}\ninputs: [{name: x, data: \"1.5,',,EOS,\\n-3\"}]";
        Gen.Select(Gen.OneOf(text, text, text, graph), Gen.Select(Gen.Int[0, 9999], Gen.Char["0129.;+-<>=', ENW[]{}"]).Array[1, 2]).Check(
            each =>
            {
                var letters = each.Item1.ToCharArray();
                Array.ForEach(each.Item2, change => letters[change.Item1 % letters.Length] = change.Item2);
                var result = Attempt(DesignOf(new string(letters)));
                Assert.NotEqual(result.Failed, result.Metrics.ContainsKey("outcome"));
            },
            count: 500);
    }

    [Fact]
    public void DroppedProgramsAndDataBecomeADesign()
    {
        var lab = new LatticeLab();
        var design = lab.StartFrom([DesignFile.FromText("feed.txt", "4, 5,\n"), DesignFile.FromText("Cell.XX", "code cell; begin end.")])!;
        var plan = (LatticePlan)Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan;
        Assert.Equal(("cell", 2), (Assert.Single(plan.Codes).Key, plan.Inputs["feed"].Count));

        var data = DesignFile.FromText("x.dat", "100, 200,\n");
        Assert.Equal("103|203", Result(lab.Adopt(DesignOf(Pipeline).With(data), data)).Outputs());
        Assert.False(lab.Takes(DesignFile.FromText("map.csv", "x,y,bin\n1,2,3\n")));
    }
}
