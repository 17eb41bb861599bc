using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using static Latticework.Engine.Tests.Layout.GdsBytes;

namespace Latticework.Engine.Tests.Layout;

public class WriterTests
{
    private const string Turned = """
        cfstart("generic");
        leaf = ps("leaf", move(box("1/0", 3, 2), 1, 1));
        show(oo(rot(mx(leaf), 90), repx(leaf, 2, 5)));
        """;

    public static TheoryData<string> Formats => ["gds", "cif", "mag"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void ARoundTripKeepsEveryShapeLabelAndCell(string format)
    {
        var library = new Library(DesignFiles.Of(Cfl.DesignOf("")), Budget.Unlimited);
        library.Start("nmos", 10, 3);
        foreach (var symbol in RandomLayouts.Of(5, library.Technology, frames: true))
        {
            var copy = LayoutExports.Reread(symbol, format, library);
            static IEnumerable<string> Labels(Symbol of) => RandomLayouts.Labels(of).Select(label => label.Text).Order();
            static IEnumerable<(string?, long)> Cells(Hierarchy of) =>
                of.Cells.Where(cell => cell != of.Root).Select(cell => (cell.Name, of.Instances(cell)));
            Assert.Equal(Cfl.Shapes(symbol), Cfl.Shapes(copy));
            Assert.Equal(Labels(symbol), Labels(copy));
            Assert.Equal(Cells(new Hierarchy(symbol)), Cells(new Hierarchy(copy)));
        }
    }

    [Fact]
    public void GdsIsExactlyTheseRecords() => Assert.Equal(
        Convert.ToHexString(Library(
            Cell("leaf", Box(1, 3, 2)),
            Cell("top", Reference("leaf", 0, 0, Shorts(0x1A01, 0x8000), Real(0x1C05, "425A")),
                Element(0x0B00, Text(0x1206, "leaf"), Shorts(0x1302, 2, 1), Integers(0x1003, 0, 0, 10, 0, 0, 0))))),
        Convert.ToHexString(Cfl.Export(Turned, "gds")));

    [Fact]
    public void CifIsExactlyTheseCommands() => Assert.Equal(
        "DS 1 1 10; 9 leaf; L L1D0; P 0 0 3 0 3 2 0 2; DF; DS 2 1 10; 9 top; C 1 MY R 0 1 T 0 0; C 1 T 0 0; C 1 T 5 0; DF; C 2; E ",
        Encoding.UTF8.GetString(Cfl.Export(Turned, "cif")).Replace('\n', ' '));

    [Fact]
    public void MagicGetsAFileForEachCellWithTheTopFirst()
    {
        using var zip = new ZipArchive(new MemoryStream(Cfl.Export(Turned, "mag")));
        Assert.Equal(["top.mag", "leaf.mag"], zip.Entries.Select(entry => entry.FullName));
        var top = new StreamReader(zip.Entries[0].Open()).ReadToEnd();
        Assert.Contains("transform 0 1 0 1 0 0\nbox 0 0 3 2\nuse leaf leaf_1\narray 0 1 5 0 0 0\n", top);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AwkwardNamesSurviveARoundTrip(string format)
    {
        var result = Cfl.Run($$"""
            cfstart("generic");
            a = ps("../a b;", oo(box("end", 2, 2), label("x y;\nz", 0, 0, 0)));
            s = reread(bb(bb(a, ps("../A b;", box("my layer", 2, 2))), bb(ps("top", box("L1D0", 2, 2)), ps("$$$", box("1/0", 2, 2)))), "{{format}}");
            """);
        Assert.Equal(["$$$ 1", "../A b; 1", "../a b; 1", "top 1", "top$2 1"], result.Rows("cells"));
        Assert.Equal(["1/0", "L1D0", "end", "my layer"], result.Tables["layers"].Column("layer"));
        Assert.Equal(1L, result.Metrics["labels"]);
    }

    [Theory]
    [InlineData("nx(b, 5000)", "top 1")]
    [InlineData("nx(b, 5001)", "part$1 5001|top 1")]
    [InlineData("nxy(mx(ps(\"b\", b)), 40000, 70000)", "b 2800000000|top 1")]
    public void UnnamedSymbolsDissolveUnlessTheyWouldSwellTheirCell(string symbol, string cells) =>
        Assert.Equal(
            cells.Split('|'), Cfl.Run($"cfstart(\"generic\"); b = cross(\"a\", 1, 3, \"b\", 3, 1); s = reread({symbol}, \"gds\");").Rows("cells"));

    [Fact]
    public void ARecursionThatDoublesThirtyTimesIsExportedSmall()
    {
        const string Doubling = "cfstart(\"generic\"); s = box(\"1/0\", 1, 1); for (i = 0; i < 30; i++) s = i % 2 ? cx(mx(s), my(s)) : cy(s, s);";
        Assert.InRange(Cfl.Export(Doubling, "gds").Length, 1, 1_000_000);
        Assert.Equal(1L << 30, Cfl.Run(Doubling + "s = reread(s, \"gds\");").Metrics["boxes"]);
    }

    [Theory]
    [InlineData("gds", "move(b, 2000000, 0)", "32 bits")]
    [InlineData("cif", "nxy(b, 5000, 5000)", "limit of 20,000,000 elements")]
    public void WhatAFormatCannotHoldIsAnError(string format, string symbol, string message) =>
        Assert.Contains(message, Cfl.Error($"b = ps(\"b\", box(\"metal\", 2, 2)); s = reread({symbol}, \"{format}\");").Message);

    [Fact]
    public void LayersWithoutANumberAreListedInTheExportsWarning()
    {
        var design = Cfl.DesignOf("s = cross(\"pmc\", 1, 1, \"dmc\", 1, 1);");
        var warning = Assert.Single(new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: "gds").Result.Diagnostics);
        Assert.Contains("diff_metal_contact as 1000/0, poly_metal_contact as 1001/0", warning.Message);
    }

    [Theory]
    [InlineData("0 0 8 0 8 4 4 8 0 8", true)]
    [InlineData("0 0 2 0 10 8 8 8", true)]
    [InlineData("0 0 7 1 3 5", false)]
    public void MagicCutsPolygonsWithoutMovingThemOrSaysWhichCellItCannot(string corners, bool possible)
    {
        var file = DesignFile.FromText("c.cif", $"DS 1 1 10; 9 odd; L A; P {corners}; DF; E");
        const string Script =
            "a = gs(\"c\"); b = reread(a, \"mag\"); report(\"same\", area(a, \"A\") == area(b, \"A\") && area(a, \"A\") == area(oo(a, b), \"A\"));";
        Assert.True(possible ? Cfl.Run(Script, file).Number("same") == 1 : Cfl.Error(Script, file).Message.Contains("cell 'odd'"));
    }

    [Fact]
    public void GdsCutsUpAPolygonOfTooManyCorners()
    {
        var corners = Enumerable.Range(0, 20_000).Select(corner => double.SinCosPi(corner / 10_000.0))
            .Select(way => $"{(long)(1e7 * way.CosPi)} {(long)(1e7 * way.SinPi)}");
        var file = DesignFile.FromText("c.cif", $"DS 1 1 10; L A; P {string.Join(' ', corners)}; DF; E");
        var pieces = Cfl.Start("s = reread(gs(\"c\"), \"gds\");", file).Result.Artwork.Polygons;
        static Int128 TwiceArea(MaskPolygon polygon) => Int128.Abs(
            polygon.Corners.Zip([.. polygon.Corners[1..], polygon.Corners[0]], (a, b) => Math.BigMul(a.X, b.Y) - Math.BigMul(a.Y, b.X))
                .Aggregate((a, b) => a + b));
        Assert.All(pieces, piece => Assert.InRange(piece.Corners.Length, 3, 8190));
        Assert.Equal(TwiceArea(Cfl.Start("s = gs(\"c\");", file).Result.Artwork.Polygons[0]), pieces.Select(TwiceArea).Aggregate((a, b) => a + b));
    }

    [Fact]
    public void SvgKeepsTheHierarchyAndUsersTextAndLeavesOutHiddenLayers()
    {
        var design = Cfl.DesignOf("s = oo(nxy(ps(\"<b>\", cross(\"metal\", 1, 3, \"poly\", 3, 1)), 100003, 77), label(\"</text>&\", 0, 0, 0));");
        var bytes = new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: "svg", hidden: new HashSet<string> { "metal" }).Exported!;
        var svg = XDocument.Load(new MemoryStream(bytes)).Root!;
        var groups = svg.Descendants().Where(each => each.Attribute("id") is not null).ToDictionary(each => "#" + each.Attribute("id")!.Value);
        var counted = new Dictionary<XElement, long>();
        long Paths(XElement element) => counted.TryGetValue(element, out var known) ? known : counted[element] = element.Name.LocalName switch
        {
            "path" => 1,
            "use" => Paths(groups[element.Attribute("href")!.Value]),
            _ => element.Elements().Where(each => each.Name.LocalName != "defs").Sum(Paths),
        };
        Assert.Equal(100_003 * 77, Paths(svg));
        Assert.Equal("</text>&", svg.Elements().Last().Value);
        Assert.InRange(bytes.Length, 1, 6000);
    }

    [Fact]
    public void TheExamplesBitCellIsWhatItsScriptMakes()
    {
        var design = Catalog.Default.FindExample("layout/gds-memory")!.Design;
        Assert.Equal(design.Find("bitcell.gds")!.Content, Cfl.Export(Encoding.UTF8.GetString(design.Find("bitcell.cfl")!.Content), "gds"));
    }
}
