using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Tests.Layout;

public class OperatorTests
{
    /// <summary>
    /// a is (0, 0) to (10, 8), with metal along y = 1..3 and x = 6..8. b is (20, 20) to (25, 23), with metal along its top and its left.
    /// </summary>
    private const string Pair = """
        rect(layer, x0, y0, x1, y1) { r = box(layer, x1 - x0, y1 - y0); return move(r, x0 - xmin(r), y0 - ymin(r)); }
        a = oo(rect("metal", 0, 1, 10, 3), rect("metal", 6, 0, 8, 8));
        b = oo(rect("metal", 20, 22, 25, 23), rect("metal", 20, 20, 21, 23));
        aR = pt(a, "right", "metal", 1);  aT = pt(a, "top", "metal", 1);  bR = pt(b, "right", "metal", 1);  bB = pt(b, "bot", "metal", 1);

        """;

    [Theory]
    [InlineData("cc", "a, b", 3, 3)]
    [InlineData("oo", "a, b", 20, 20)]
    [InlineData("cx", "a, b", 10, 3)]
    [InlineData("cy", "a, b", 3, 8)]
    [InlineData("bb", "a, b", 10, 0)]
    [InlineData("tt", "a, b", 10, 5)]
    [InlineData("ll", "a, b", 0, 8)]
    [InlineData("rr", "a, b", 5, 8)]
    [InlineData("bx", "a, b", 10, 1)]
    [InlineData("by", "a, b", 7, 8)]
    [InlineData("pax", "aR, bR", 10, 0)]
    [InlineData("pay", "aT, bR", 2, 8)]
    [InlineData("cp", "a, bR", 0, 2)]
    [InlineData("cp", "aT, b", 5, 7)]
    public void AnAlignmentAndItsVariantsPutTheSecondsCornerHere(string name, string operands, long x, long y)
    {
        foreach (var (call, dx, dy) in new[] { ($"{name}({operands})", 0, 0), ($"{name}dx({operands}, 3)", 3, 0),
            ($"{name}dy({operands}, -2)", 0, -2), ($"{name}dxy({operands}, 3, -2)", 3, -2) })
        {
            Assert.Equal($"{x + dx} {y + dy} 10", Cfl.Value("px(s, bB) + \" \" + py(s, bB) + \" \" + px(s, aR)", $"{Pair}s = {call};"));
        }
    }

    [Theory]
    [InlineData("box(\"metal\", 3, 5)", "-1 -2 3 5")]
    [InlineData("mx(b)", "20 -23 5 3")]
    [InlineData("my(b)", "-25 20 5 3")]
    [InlineData("rot(b, -270)", "-23 20 3 5")]
    [InlineData("nxydxy(b, 3, 2, 1, -1)", "20 20 17 5")]
    [InlineData("repxy(b, 3, 2, -10, 7)", "0 20 25 10")]
    [InlineData("nydy(b, 0, 1)", "0 0 0 0")]
    [InlineData("vx([NULL, b, a, b], 3)", "20 20 15 8")]
    [InlineData("vxy([[b, b], [a, NULL]], 2, 2)", "20 20 10 11")]
    [InlineData("vxy([a, b, b, b], 2, 2)", "0 0 15 11")]
    [InlineData("cx(frame(a, 2, 2, 4, 4), b)", "2 2 7 3")]
    [InlineData("frame(oo(a, rect(\"poly\", 1, 2, 4, 30)), \"poly\")", "1 2 3 28")]
    [InlineData("cxdx(wire(\"metal\", 1), b, 50)", "20 20 5 3")]
    [InlineData("alpha(\"a 1\", \"metal\", 2)", "0 0 38 16")]
    public void AnOperatorGivesThisFrame(string call, string expected) =>
        Assert.Equal(expected, Cfl.Value("xmin(s) + \" \" + ymin(s) + \" \" + width(s) + \" \" + height(s)", $"{Pair}s = {call};"));

    [Fact]
    public void VotesAreCountedAsByBruteForce()
    {
        var random = new Random(1);
        var metal = new Technology("nmos").Layer("metal");
        for (var round = 0; round < 200; round++)
        {
            long[] Lines() => [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => 3L * random.Next(8)).Distinct()];
            Symbol Of(long[] lines) => Symbol.Of([.. lines.Select(y => new MaskBox(metal, new GridRect(0, y, 4, y + 1)))]);
            var (first, second) = (Lines(), Lines());
            var expected = Enumerable.Range(-30, 61)
                .MinBy(shift => (-second.Count(y => first.Contains(y + shift)), Math.Abs(shift - (first.Min() - second.Min())), shift));
            Assert.Equal(new GridPoint(4, expected), Alignment.All.First(each => each.Name == "bx").Shift(Of(first), Of(second)));
        }
    }

    [Fact]
    public void ARiverWithRoomKeepsItsSpacingAndHasTheAreaOfItsLength()
    {
        var random = new Random(2);
        var metal = new Technology("nmos").Layer("metal");
        for (var round = 0; round < 200; round++)
        {
            var (count, width, spacing, turn) =
                (random.Next(1, 7), random.Next(1, 5), random.Next(1, 4), new GridTransform((Orientation)random.Next(8), default));
            var gap = (count * (width + spacing)) + spacing;
            List<Crossing> Bank(Side side, long line)
            {
                long at = random.Next(-20, 20);
                return [.. Enumerable.Range(0, count).Select(_ =>
                    new Crossing(metal, side, line, Stretch.CentredOn(at += width + spacing + random.Next(8), 2)).Transformed(turn))];
            }

            var wiring = Routing.River(Bank(Side.Top, 0), Bank(Side.Bottom, gap), width, spacing);
            var lengths = wiring.From.Zip(wiring.To, (from, to) => gap + Math.Abs(to.Stretch.Centre - from.Stretch.Centre));
            Assert.Null(wiring.Warning);
            Assert.Equal(width * lengths.Sum(), new Measurement(wiring.Builder.Build()).Area(metal));

            // Grown by just under half the spacing, on a doubled grid, wires that keep their distance are still apart.
            var grown = wiring.Builder.Boxes.Select(box => box with
            {
                Rect = new GridRect(2 * box.Rect.Left, 2 * box.Rect.Bottom, 2 * box.Rect.Right, 2 * box.Rect.Top).Grown(spacing - 1),
            });
            Assert.Equal(count, new Measurement(Symbol.Of([.. grown])).Pieces(metal));
        }
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(14, true)]
    public void ARiverOfTwoTracksWarnsBelowTheGapThatItNeeds(int gap, bool warns) => Assert.Equal(warns, Cfl.Run($"""
        a = repx(box("metal", 3, 4), 2, 6);  b = repx(box("metal", 3, 4), 2, 6);  s = lldxy(a, b, 20, {gap});
        s = pr(s, bd(a, "top", "metal"), bd(b, "bot", "metal"), 3);
        """).Diagnostics.Exists(each => each is { Severity: Severity.Warning, Span.Line: 2 } && each.Message.Contains("closer")));

    [Theory]
    [InlineData("ext(bd(a, \"left\", \"metal\"), 5, 3)", "metal -7 -1 -2 2")]
    [InlineData("fill(a, \"bot\", 2)", "metal -2 -4 2 -2")]
    [InlineData("elb(s, bd(a, \"right\", \"metal\"), bd(b, \"bot\", \"poly\"), 4, 2, box(\"cut\", 2, 2), 0)",
        "cut 19 -1 21 1|metal 2 -2 21 2|polysilicon 19 -2 21 29")]
    [InlineData("tee(s, bd(b, \"bot\", \"poly\"), bd(a, \"left\", \"metal\"), 2, NULL, 0)", "polysilicon 19 -1 21 29")]
    [InlineData("plx(s, pt(a, \"right\", \"metal\", 1), pt(b, \"top\", \"poly\", 1), 3, NULL)", "metal 2 -1 22 2")]
    public void ARouterDrawsTheseBoxes(string call, string boxes) =>
        Assert.Equal(boxes.Split('|'), Cfl.Shapes($"a = box(\"metal\", 4, 4); b = box(\"poly\", 2, 2); s = oodxy(a, b, 20, 30); show({call});"));

    [Theory]
    [InlineData("px(nx(a, 2), pt(a, \"top\", \"metal\", 1))", "more than once")]
    [InlineData("px(oo(s, mx(s)), pt(a, \"top\", \"metal\", 1))", "more than once")]
    [InlineData("px(b, pt(a, \"top\", \"metal\", 1))", "not in the container")]
    [InlineData("ply(s, pt(a, \"bot\", \"metal\", 1), pt(b, \"top\", \"poly\", 1), 2, 0)", "not ahead")]
    [InlineData("plx(s, pt(a, \"top\", \"metal\", 1), pt(b, \"top\", \"poly\", 1), 2, 0)", "left or right")]
    [InlineData("pr(s, bd(a, \"top\", \"metal\"), bd(b, \"bot\", \"poly\"), 2)", "one layer")]
    [InlineData("pr(s, bd(a, \"top\", \"metal\"), bd(b, \"bot\", \"metal\"), 2)", "equally many")]
    [InlineData("elb(s, bd(a, \"top\", \"metal\"), bd(b, \"bot\", \"poly\"), 2, 0, 0)", "right angles")]
    [InlineData("bx(a, b)", "no crossings to match")]
    public void ImpossibleGeometryIsAnError(string call, string message) =>
        Assert.Contains(message, Cfl.Error($"a = box(\"metal\", 4, 4); b = box(\"poly\", 2, 2); s = oodxy(a, b, 20, 30); {call};").Message);

    [Fact]
    public void EveryCharacterIsDistinctAndNoStrokeHangsByACorner()
    {
        var metal = new Technology("nmos").Layer("metal");
        var glyphs = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.,:;?!/[]+=".ToDictionary(
            letter => letter, letter => Lettering.Write($"{letter}", metal, 1)!);
        Assert.Equal(glyphs.Count, glyphs.Values.Select(glyph => string.Join(' ', Cfl.Shapes(glyph))).Distinct().Count());
        Assert.All(glyphs, glyph => Assert.Equal("0:;?!=".Contains(glyph.Key) ? 2 : 1, new Measurement(glyph.Value).Pieces(metal)));
    }

    [Fact]
    public void ThePapersPairOfCrossesHasItsSixCrossings() => Assert.Equal(
        ["top metal 1 0 3", "top metal 2 10 3", "bot metal 1 0 3", "bot metal 2 10 3", "left metal 1 0 3", "right metal 1 0 3"],
        Cfl.Run(Catalog.Default.FindExample("layout/two-crosses")!.Design).Rows("crossings"));

    /// <summary>Decoder rows, address and data lines, four supplies, six spare pads and the title's seven letters.</summary>
    [Theory]
    [InlineData(3, 12, 110)]
    [InlineData(4, 8, 120)]
    [InlineData(5, 4, 200)]
    [InlineData(5, 12, 110)]
    public void ThePadRingHasNoShortAndNoOpen(int address, int data, int channel)
    {
        var design = Catalog.Default.FindExample("layout/pad-ring")!.Design;
        var result = Cfl.Run(design, new("address", $"{address}"), new("data", $"{data}"), new("channel", $"{channel}"));
        Assert.Empty(result.Diagnostics);
        Assert.Equal((1 << address) + (2 * address) + data + 4 + 6 + 7, result.Metrics["nets"]);
    }
}
