using Latticework.Engine.Layout;

namespace Latticework.Engine.Tests.Layout;

public class CrossingTests
{
    [Theory]
    [MemberData(nameof(RandomLayouts.Seeds), MemberType = typeof(RandomLayouts))]
    public void CrossingsAndLabelsAreThoseOfTheFlattenedLayout(int seed)
    {
        var technology = new Technology("nmos");
        foreach (var symbol in RandomLayouts.Of(seed, technology).Concat(RandomLayouts.Of(seed, technology, frames: true)))
        {
            var (boxes, labels) = (RandomLayouts.Boxes(symbol).ToList(), RandomLayouts.Labels(symbol).ToList());
            foreach (var (side, layer) in from side in Sides.All from name in RandomLayouts.Layers select (side, technology.Layer(name)))
            {
                var (line, edge) = (side.Of(symbol.Frame), Edge.Of(symbol, side));
                var inside = side.Sign() > 0 ? line - 1 : line;
                var covered = boxes.Where(box => box.Layer == layer).SelectMany(box => RandomLayouts.Squares(box.Rect))
                    .Where(square => side.Across(square) == inside).Select(square => side.Along(square));
                var expected = Runs([.. covered]);
                Assert.Equal(expected, edge.Crossings(layer).ToList());
                Assert.All(expected, crossing => Assert.Equal(
                    labels.Where(label => label.Rect.Meets(side.Rect(crossing, new(line, line))))
                        .Select(label => label.Text).Order().FirstOrDefault(""),
                    edge.LabelOf(layer, crossing)));
            }
        }
    }

    [Fact]
    public void StretchSetsAgreeWithSetsOfUnits()
    {
        var random = new Random(3);
        for (var round = 0; round < 60; round++)
        {
            List<(StretchSet Set, HashSet<long> Units)> sets = [(new(new Stretch(0, 2)), [0, 1]), (new(new Stretch(5, 6)), [5])];
            for (var step = 0; step < 12; step++)
            {
                var ((a, mine), (b, theirs), by, copies) = (sets[^1], sets[random.Next(sets.Count)], random.Next(-400, 400), random.Next(1, 7));
                sets.Add(random.Next(3) switch
                {
                    0 => (a.Union(b.Mapped(false, by)), [.. mine, .. theirs.Select(unit => unit + by)]),
                    1 => (a.Union(b.Mapped(true, by)), [.. mine, .. theirs.Select(unit => by - unit - 1)]),
                    _ => (a.Repeated(copies, by), [.. Enumerable.Range(0, copies).SelectMany(copy => mine.Select(unit => unit + (copy * by)))]),
                });
                var expected = Runs(sets[^1].Units);
                Assert.Equal(expected, sets[^1].Set.ToList());
                Assert.Equal(expected[expected.Count / 2], sets[^1].Set[expected.Count / 2]);
            }
        }
    }

    [Fact]
    public void AChildThatOverhangsCountsOnlyOnTheSidesThatItsFrameReaches() => Assert.Equal("0 1", Cfl.Value(
        "len(bd(s, \"top\", \"metal\")) + \" \" + len(bd(frame(s, -1, -5, 9, 5), \"top\", \"metal\"))",
        "s = cx(box(\"poly\", 2, 10), frame(box(\"metal\", 2, 40), -4, -1, 4, 1));"));

    [Fact]
    public void ACrossingIsFoundByTheFirstOfItsLabels()
    {
        const string Labelled = """
            at(text, x, layer) { return move(layer ? label(text, 0, 0, 0, layer) : label(text, 0, 0, 0), x, 2); }
            s = oo(repx(box("metal", 2, 4), 3, 10), oo(oo(at("b", 0, 0), at("a", 1, "metal")), oo(at("b", 10, "poly"), at("b", 21, 0))));
            """;
        Assert.Equal("0 20", Cfl.Value("px(s, pt(s, \"top\", \"metal\", \"a\")) + \" \" + px(s, pt(s, \"top\", \"metal\", \"b\"))", Labelled));
    }

    [Theory]
    [InlineData("s = nxy(b, 100000, 100000);", 20_000_000_000, 400_000)]
    [InlineData("s = nx(b, 1000000000);", 2_000_000_000, 2_000_000_002)]
    [InlineData("s = b; for (i = 0; i < 30; i++) s = cx(s, mx(s));", 1L << 31, (1L << 31) + 2)]
    [InlineData("s = b; for (i = 0; i < 100000; i++) s = bx(s, b);", 200_002, 200_004)]
    [InlineData("s = b; for (i = 0; i < 5000; i++) s = cx(s, oody(b, label(\"n\" + i, 0, 0, 0), 5));", 10_002, 10_004)]
    public void HugeAndDeepLayoutsAreCountedFromTheirHierarchy(string script, long boxes, long crossings)
    {
        var result = Cfl.Run("b = cross(\"metal\", 4, 10, \"poly\", 10, 2);" + script);
        Assert.Equal((boxes, crossings), (result.Metrics["boxes"], result.Metrics["crossings"]));
    }

    private static List<Stretch> Runs(HashSet<long> units) =>
        [.. units.Where(unit => !units.Contains(unit - 1)).Order()
            .Zip(units.Where(unit => !units.Contains(unit + 1)).Order(), (low, last) => new Stretch(low, last + 1))];
}
