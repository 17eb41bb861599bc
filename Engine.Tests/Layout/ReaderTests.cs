using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Layout.GdsBytes;

namespace Latticework.Engine.Tests.Layout;

public class ReaderTests
{
    private const string Show = "show(gs(\"c\"));";
    private const string Degrees90 = "425A";
    private const string Leaf = "magic\ntech scmos\n<< m1 >>\nrect 0 0 3 1\n<< end >>\n";

    private const string Magic = """
        magic
        tech scmos
        magscale 1 2
        # a comment
        << checkpaint >>
        rect -99 -99 99 99
        << metal2 >>
        rect 0 0 5 5
        rect 1 1 1 9
        << odd >>
        tri 0 0 4 2 ne
        use leaf leaf_0 ~/somewhere
        array 2 1 10 0 0 7
        timestamp 5
        transform 0 -1 100 1 0 0
        box 0 0 1 1
        << labels >>
        flabel metal2 s 0 1 0 1 0 FreeSans 200 0 0 0 data in
        << end >>
        """;

    private const string Cif = """
        (a (nested) comment); DS 1 2 10; 9 leaf; LNM; B 4,2 2,1; L L68D20; B 4 2 0 0 0 1; DF;
        C 1 MX R 0 1 T 100 0; 94 in 3 4 NM; 5 skipped (; L XQ; W 2 0 0 0 5 5 5; P 0 0 2 0 0 2; E
        """;

    private static readonly byte[] Gds = Library(
        Cell("top", Reference("leaf", 10, 0, Shorts(0x1A01, 0x8000), Real(0x1C05, Degrees90)), Reference("$$$x", 0, 0),
            Element(0x0B00, Text(0x1206, "leaf"), Shorts(0x1302, 2, 1), Integers(0x1003, 0, 50, 20, 56, 0, 99)),
            Element(
                0x0900, Shorts(0x0D02, 40000), Shorts(0x0E02, 1), Shorts(0x2102, 4), Integers(0x0F03, -4), Integers(0x3003, 1), Integers(0x3103, 3),
                Integers(0x1003, 0, 0, 10, 0, 10, -8), Shorts(0x2B02, 1), Text(0x2C06, "a property"))),
        Cell("leaf", Box(1, 3, 1)), Cell("$$$x", Box(9, 5, 5), Reference("top", 0, 0)));

    [Fact]
    public void MagicIsReadWithItsScalesArraysAndLabels()
    {
        DesignFile[] files = [DesignFile.FromText("c.mag", Magic), DesignFile.FromText("leaf.mag", Leaf)];
        Assert.Equal(["metal1 98 0 100 6", "metal1 98 10 100 16", "metal2 0 0 5 5", "odd (0, 2) (4, 0) (4, 2)"], Cfl.Shapes(Show, files));
        var result = Cfl.Run(Show, files);
        Assert.Equal(500L, result.Metrics["unitNm"]);
        Assert.Contains("left metal2 1 2 5 data in", result.Rows("crossings"));
    }

    [Fact]
    public void CifIsReadWithItsScalesCallsAndWires() => Assert.Equal(
        ["68/20 996 -2 1004 2", "NM 996 -8 1000 0", "XQ (0, 0) (0, 20) (20, 0)", "XQ -10 -10 10 60", "XQ -10 40 60 60"],
        Cfl.Shapes(Show, DesignFile.FromText("c.cif", Cif)));

    [Fact]
    public void GdsIsReadWithItsTurnsSkewsAndPaths() => Assert.Equal(
        ["1/0 0 50 3 51", "1/0 10 0 11 3", "1/0 10 53 13 54", "40000/1 -1 -2 12 2", "40000/1 8 -11 12 2"],
        Cfl.Shapes(Show, new DesignFile("c.gds", [.. Gds, .. new byte[100]])));

    [Theory]
    [InlineData("c.mag", Magic)]
    [InlineData("c.cif", Cif)]
    public void AFileSavedAnotherWayReadsTheSame(string name, string text)
    {
        var leaf = DesignFile.FromText("leaf.mag", Leaf);
        string[] Shapes(DesignFile file) => [.. Cfl.Shapes(Show, file, leaf).Select(shape => shape.ToUpperInvariant()).Order()];
        var expected = Shapes(DesignFile.FromText(name, text));
        byte[][] variants =
        [
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.Replace("\n", " \r\n"))],
            Encoding.UTF8.GetBytes(text.Replace(' ', '\t').Replace('\n', '\r')), Encoding.UTF8.GetBytes(text.ToUpperInvariant()),
            Encoding.UTF8.GetBytes(text.ToLowerInvariant()),
        ];
        Assert.All(variants, bytes => Assert.Equal(expected, Shapes(new DesignFile(name.ToUpperInvariant(), bytes))));
    }

    [Fact]
    public void EveryCutOfAFileIsAnErrorThatNamesIt()
    {
        foreach (var file in new[] { new DesignFile("c.gds", Gds), DesignFile.FromText("c.mag", Magic), DesignFile.FromText("c.cif", Cif) })
        {
            for (var length = 0; length < file.Content.Length; length++)
            {
                var message = Cfl.Error(Show, file with { Content = file.Content[..length] }, DesignFile.FromText("leaf.mag", Leaf)).Message;
                Assert.Matches(file.Name == "c.mag" ? @"^c\.mag, line \d+: " : @"^c\.\w+, (line|byte) \d+: .*truncated", message);
            }
        }
    }

    [Fact]
    public void DamagedFilesAreReadOrRefusedButNeverCrash()
    {
        var (random, refused) = (new Random(4), 0);
        foreach (var file in new[] { new DesignFile("c.gds", Gds), DesignFile.FromText("c.mag", Magic), DesignFile.FromText("c.cif", Cif) })
        {
            for (var round = 0; round < 500; round++)
            {
                var bytes = file.Content.ToArray();
                for (var changes = random.Next(1, 4); changes > 0; changes--)
                {
                    bytes[random.Next(bytes.Length)] = random.Next(4) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)];
                }

                var design = Cfl.DesignOf(Show, file with { Content = bytes }, DesignFile.FromText("leaf.mag", Leaf));
                refused += new Runner(Catalog.Default).Run(DesignFiles.Of(design)).Result.Failed ? 1 : 0;
            }
        }

        Assert.InRange(refused, 300, 1400);
    }

    [Theory]
    [InlineData("c.mag", "magic\n\nuse gone\n<< end >>", "line 3: the cell 'gone' is missing")]
    [InlineData("c.mag", "magic\nuse c\n<< end >>", "'c' contains itself")]
    [InlineData("c.mag", "magic\nuse ../c\n<< end >>", "refused")]
    [InlineData("c.mag", "magic\n<< metal >>\nrect 0 0 4\n<< end >>", "line 3: a whole number")]
    [InlineData("c.cif", "DS 1; C 2; DF;\nDS 2; C 1; DF; E", "contains itself, by way of")]
    [InlineData("c.cif", "L NM;\nC 7; E", "line 2: the cell 'C7' is used, but it is missing")]
    [InlineData("c.cif", "DS 1; 9 a; DF; DS 2; 9 b; DF; E", "several top cells: 'a', 'b'")]
    [InlineData("c.cif", "L NM; B 2 2 0 0\nB 2 2 5 5; E", "Is a ';' missing?")]
    [InlineData("c.gds", "not a layout", "not a GDSII file")]
    public void ABadFileIsAnErrorWithItsPlace(string name, string text, string message) =>
        Assert.Contains(message, Cfl.Error(Show, DesignFile.FromText(name, text)).Message);

    [Fact]
    public void AFileOffTheGridIsGivenACfstartThatFitsAllOfIt()
    {
        var file = new DesignFile("c.gds", Library(Cell("top", Box(49, 500, 1000), Box(49, 1000, 200))));
        Assert.Contains("cfstart(\"scmos\", 1000, 10)", Cfl.Error("cfstart(\"scmos\");" + Show, file).Message);
        Assert.Equal(["metal1 0 0 10 2", "metal1 0 0 5 10"], Cfl.Shapes("cfstart(\"scmos\", 1000, 10);" + Show, file));
    }

    [Fact]
    public void SlantedAndMagnifiedThingsBecomePolygonsWithOneWarning()
    {
        var slanted = Element(0x0900, Shorts(0x0D02, 2), Integers(0x0F03, 100), Integers(0x1003, 0, 0, 3000, 4000));
        var turned = Reference("leaf", 0, 0, Real(0x1B05, "4120"), Real(0x1C05, "422D"));
        var result = Cfl.Run(Show, new DesignFile("c.gds", Library(Cell("top", slanted, turned), Cell("leaf", Box(1, 1000, 1000)))));
        Assert.Equal(Severity.Warning, Assert.Single(result.Diagnostics).Severity);
        Assert.Equal(
            [2L * 1414 * 1414, 100L * 5000], result.Tables["layers"].Column("area").Select(area => (long)area!), (a, b) => Math.Abs(a - b) < 3000);
        Assert.Equal(2L, result.Metrics["polygons"]);
    }

    [Fact]
    public void CellsOfOneNameInTwoFilesStayApartAndAFileIsReadOnce()
    {
        DesignFile Holding(string name, int width) =>
            new(name + ".gds", Library(Cell("unit", Box(1, width, 1)), Cell(name, Reference("unit", 0, 0))));
        var result = Cfl.Run("s = bb(bb(gs(\"a\"), gs(\"b\")), bb(gs(\"b.gds\", \"unit\"), gs(\"a.gds\")));", Holding("a", 2), Holding("b", 10));
        Assert.Equal(["a 2", "b 1", "unit 2", "unit$2 2"], result.Rows("cells"));
    }

    [Fact]
    public void CellsNestedAHundredThousandDeepAreRead()
    {
        var text = string.Concat(Enumerable.Range(1, 100_000).Select(number => $"DS {number}; C {number + 1} T 1 0; DF;\n"))
            + "DS 100001; L A; B 2 2 1 1; DF; E";
        Assert.Equal(["A 1000000 0 1000020 20"], Cfl.Shapes(Show, DesignFile.FromText("c.cif", text)));
    }

    [Fact]
    public void AFileDroppedOnAScriptJoinsItUnlessItIsOfAnotherProcess()
    {
        var (lab, leaf) = (Catalog.Default.Find("layout")!, DesignFile.FromText("leaf.mag", Leaf));
        var (nmos, scmos) = (Cfl.DesignOf("s = gb();"), Cfl.DesignOf("cfstart(\"scmos\"); show(gb());"));
        Assert.True(lab.AreForeign(nmos, [leaf]));
        Assert.True(lab.AreForeign(scmos, [new DesignFile("fine.gds", Gds)]));
        Assert.False(lab.AreForeign(scmos, [leaf]));
        Assert.False(lab.AreForeign(Cfl.DesignOf("gb(); s = gs(\"leaf\");"), [leaf]));
        Assert.Equal(["leaf 1"], Cfl.Run(lab.Adopt(scmos.With(leaf), leaf)).Rows("cells"));

        var waiting = Cfl.DesignOf(Show, DesignFile.FromText("c.mag", Magic), leaf);
        Assert.Same(waiting, lab.Adopt(waiting, leaf));
    }

    [Fact]
    public void DroppedFilesStartADesignThatShowsThem()
    {
        string Script(params DesignFile[] files) => Encoding.UTF8.GetString(Catalog.Default.DesignFrom(files)!.Find("main.cfl")!.Content);
        var sky = Catalog.Default.FindExample("layout/gds-memory")!.Design.Find("bitcell.gds")!;
        Assert.Equal("cfstart(\"sky130\", 10, 2); show(gs(\"bitcell.gds\"));\n", Script(sky));
        Assert.Equal("show(gs(\"c.mag\"));\n", Script(DesignFile.FromText("c.mag", Magic), DesignFile.FromText("leaf.mag", Leaf)));

        var several = new DesignFile("lib.gds", Library(Cell("a", Box(1, 8, 8)), Cell("b", Box(1, 8, 8))));
        Assert.Equal(["a 1", "b 1"], Cfl.Run(Catalog.Default.DesignFrom([several])!).Rows("cells"));
        Assert.Equal(0.5, Cfl.Run(Design.FromText("DS 1 1 10; L A; B 1 1 0 0; DF; E", "half.cif")).Metrics["unitNm"]);
    }
}
