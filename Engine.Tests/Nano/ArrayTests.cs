using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Nano;
using Latticework.Engine.Scenes;
using static Latticework.Engine.Tests.Nano.Samples;

namespace Latticework.Engine.Tests.Nano;

public class ArrayTests
{
    private const string Adder = "unsigned:2 a, b, c; c = a + b;";

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 70)]
    [InlineData(64, 2)]
    [InlineData(65, 3)]
    [InlineData(130, 65)]
    public void EachNeighbourIsTheRightOneAtEveryEdge(int width, int height)
    {
        string program = "unsigned:14 v;" + string.Concat(BitBinder.Directions.Keys.Select(way => $"unsigned:14 {way} = {way}(v);"));
        foreach (bool torus in new[] { false, true })
        {
            var result = Run(program, $"width: {width}, height: {height}, edges: {(torus ? "torus" : "zero")}, data: {{v: 1 + x + y * {width}}}");
            long At(int x, int y) =>
                torus ? 1 + ((x + width) % width) + ((y + height) % height * width) : x < 0 || y < 0 || x == width || y == height ? 0 : 1 + x + (y * width);
            int Step(string way, string back, string on) => way.Contains(back) ? -1 : way.Contains(on) ? 1 : 0;

            Assert.All(BitBinder.Directions.Keys, way => Assert.Equal(
                Enumerable.Range(0, width * height)
                    .Select(cell => At((cell % width) + Step(way, "west", "east"), (cell / width) + Step(way, "north", "south"))),
                result.Cells(way)));
        }
    }

    [Fact]
    public void PaddingReachesNeitherTheGlobalOrNorANeighbour()
    {
        var result = Run("unsigned:1 v = !v, seen; sync(); seen = any(v) + south(v);", "width: 3, height: 3, data: {v: 1}");
        Assert.Equal(new long[9], result.Cells("seen"));
    }

    [Fact]
    public void AGliderMovesOneCellInFourGenerations()
    {
        int[] Live(int syncs) => [.. Run(Example("life"), $"syncs={syncs}").Cells("alive").Index().Where(cell => cell.Item == 1).Select(cell => cell.Index)];

        int[] glider = [1, 34, 64, 65, 66];
        Assert.Equal(glider.Select(cell => cell + 33), Live(4));
        Assert.Equal(glider, Live(4 * 32));
    }

    [Fact]
    public void TheSmartSequencerLoadsOnlyWhatHasChanged()
    {
        // 1 + 3, 1 + 0, 1 + 1 for the register that was just stored, 1 + 1 for one register in three fields, and 1 + 1 for a port.
        const string sites = "r8 = r3 ? r4 : r5\nr4 = r3 ? r4 : r5\nr8 = r3 ? r4 : r5\n8 = 2 ? 2 : 2\nR8 = r2 ? r2 : r2;";
        var design = DesignOf("unsigned:1 p@2; unsigned:3 v;", "sitesFile: a.kite, check: false", DesignFile.FromText("a.kite", sites));
        Assert.Equal((20, 11), (Try(design).Count("cycles"), Try(design, "sequencer=smart").Count("cycles")));
    }

    [Theory]
    [InlineData("r1 = r2 ? 0 : 1", "read-only")]
    [InlineData("r3 = r2 ? 0 : 1", "read-only")]
    [InlineData("r8 = r1024 ? 0 : 1", "'registers' is 1024")]
    [InlineData("r8 = r2 + r3", "Expected a SITE")]
    public void AWrongSiteIsNamedAtItsLine(string site, string words)
    {
        var error = Try(DesignOf("unsigned:1 v = north(v);", "sitesFile: a.kite", DesignFile.FromText("a.kite", "// first\n" + site))).Error();
        Assert.Contains(words, error.Message);
        Assert.Equal(2, error.Span!.Value.Line);
    }

    [Fact]
    public void AWrongAnswerIsAResult()
    {
        var result = Try(DesignOf(Adder, "width: 4, height: 4, data: {a: x, b: y}, sites: 'r6 = r2 ? 1 : 0'"));
        Assert.Equal((false, 12, Severity.Warning), ((bool)result.Metrics["matches"], result.Count("mismatches"), Assert.Single(result.Diagnostics).Severity));
    }

    [Theory]
    [InlineData("[[0, 1, 1], [1, 0, 0], [], [0, 1]]", "", "")]
    [InlineData("{picture: \".##\\n1\\n\\n o\"}", "", "")]
    [InlineData("{file: A.RLE}", "a.rle", "#C two!\r\nx = 3, y = 4\r\nb2o$o2\r\n$bo! the end")]
    [InlineData("{file: a.csv}", "a.csv", "sep=;\nleft;middle;right\n0;1;\"1\"\n1.0\n0\n;1\n\n")]
    [InlineData("{file: a.pgm}", "a.pgm", "P2 3 4 9 0 1 1 1 0 0 0 0 0 0 1 0")]
    [InlineData("{file: a.pgm, at: [-1, 0]}", "a.pgm", "P5 4 4 255\n\0\0\u0001\u0001\0\u0001\0\0\0\0\0\0\0\0\u0001\0")]
    [InlineData("'y == 0 ? x > 0 : x + x + 1 == y'", "", "")]
    public void APlaneReadsTheSameInEveryForm(string plane, string name, string content)
    {
        var result = Run(DesignOf("unsigned:2 v;", $"width: 3, height: 4, data: {{v: {plane}}}", new DesignFile(name, Encoding.Latin1.GetBytes(content))));
        Assert.Equal([0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0], result.Cells("v"));
        Assert.Empty(result.Diagnostics);
    }

    [Theory]
    [InlineData("data: {w: 1}", "'w'")]
    [InlineData("data: {v: 1}", "\"v[0]\"")]
    [InlineData("data: {a: x = 1}", "read-only")]
    [InlineData("data: {a: t}", "'t' is not declared")]
    [InlineData("data: {a: {file: cut.rle}}", "cut short")]
    [InlineData("data: {a: {file: words.csv}}", "line 2: 'two'")]
    [InlineData("sensors: {a: 1}", "no port")]
    [InlineData("width: 4096, height: 4096", "4,194,304")]
    public void AWrongInputIsExplained(string keys, string words) => Assert.Contains(
        words,
        Try(DesignOf("int a, v[2];", keys, DesignFile.FromText("cut.rle", "x = 3\n2o$o"), DesignFile.FromText("words.csv", "1,2\n1,two"))).Error().Message);

    [Theory]
    [InlineData("0,\"1,200\"")]
    [InlineData("0;1 200")]
    [InlineData("0;1,5")]
    [InlineData("0;2.000")]
    [InlineData("0,#N/A")]
    [InlineData("about 1,2\n3,4")]
    public void ACellThatCouldBeMisreadIsRefused(string row) => Assert.Contains(
        "not a whole number", Try(DesignOf("int a;", "data: {a: {file: a.csv}}", DesignFile.FromText("a.csv", row))).Error().Message);

    [Fact]
    public void SensorsAllReadTheOldValuesAndPaintOnOneIsHeld()
    {
        var design = DesignOf("unsigned:4 a@2, b@6; while (1) sync();", "width: 2, height: 1, syncs: 3, data: {a: 1, b: 2}, sensors: {a: b, b: a + t}");

        // (1, 2) becomes (2, 1), (1, 3) and (3, 3).
        Assert.Equal([3, 3, 3, 3], [.. Run(design).Cells("a"), .. Run(design).Cells("b")]);
        Assert.Equal([3, 9], Run(design, "paint=[{variable: a, value: 9, sync: 1, cells: [[1, 0]]}]").Cells("a"));
    }

    [Fact]
    public void ADroppedPatternGoesInTheMiddleOfAnArrayThatHoldsIt()
    {
        var result = Run(Catalog.Default.DesignFrom([DesignFile.FromText("blocks.rle", "x = 40, y = 2\n2o36b2o$2o36b2o!")])!);
        Assert.Equal((72 * 34, 8), (result.Count("controllers"), result.Cells("alive").Sum()));
        Assert.Empty(result.Diagnostics);
    }

    [Fact]
    public void AStrokeThatArrivesLateGivesTheRunOfItsText()
    {
        var design = Example("life");
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        exhibit.Seek(5);
        exhibit.Handle(new Gesture(GestureKind.Control) { Control = "brush" });
        var stroke = exhibit.Handle(new Gesture(GestureKind.Drag) { At = new Hit("array", 0, 20.5, 9.5), To = new Hit("array", 0, 22.5, 9.5) });
        design = stroke.ApplyTo(design, exhibit.Reading.Lab);
        exhibit.Seek(8);
        Assert.True(exhibit.Timeline.TryChange(Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan, "paint"));

        long[] expected = Run(design, "syncs=12").Cells("alive");
        Assert.Equal((8, 1, 1), (expected.Sum(), expected[(8 * 32) + 21], expected[(10 * 32) + 21]));
        foreach (int back in new[] { 8, 2 })
        {
            exhibit.Seek(back);
            exhibit.Seek(12);
            var run = (NanoRun)exhibit.Run;
            Assert.Equal(expected, run.Simulation.Array.ValuesOf(run.Plan.Program.Variables[0]));
        }
    }

    [Theory]
    [InlineData("sync", "syncs")]
    [InlineData("meta-state", "metaSteps")]
    [InlineData("site", "sitesExecuted")]
    public void ATickIsWhatStepSaysAndEveryViewDrawsAtEach(string stride, string metric)
    {
        var lab = Catalog.Default.Find("nano")!;
        var design = lab.SetValues(Example("wavefront"), [("step", stride), ("syncs", "3")]);
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        string[] tabs = [.. exhibit.Views().Where(view => view.HasTab).Select(view => view.Id)];
        while (!exhibit.AtEnd)
        {
            exhibit.ShowView(tabs[exhibit.Run.Tick % tabs.Length]);
            exhibit.Step();
            exhibit.Read();
            Assert.False(exhibit.DrawMain(new Size(700, 500))!.IsEmpty);
        }

        Assert.Equal(Run(design, "step=sync").Count(metric), exhibit.Run.Tick);
    }
}
