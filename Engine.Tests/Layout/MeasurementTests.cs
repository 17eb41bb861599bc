using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Tests.Layout;

public class MeasurementTests
{
    private static readonly MaskLayer Metal = new Technology("nmos").Layer("metal");

    [Theory]
    [MemberData(nameof(RandomLayouts.Seeds), MemberType = typeof(RandomLayouts))]
    public void AreasPiecesAndNetsAreThoseOfAFloodFill(int seed)
    {
        foreach (var symbol in RandomLayouts.Of(seed, new Technology("nmos")))
        {
            var squares = RandomLayouts.Boxes(symbol)
                .SelectMany(box => RandomLayouts.Squares(box.Rect).Select(square => (box.Layer, square))).ToHashSet();
            var measurement = new Measurement(symbol);
            foreach (var layer in squares.GroupBy(square => square.Layer))
            {
                Assert.Equal((layer.Count(), Flood([.. layer]).Count), (measurement.Area(layer.Key), measurement.Pieces(layer.Key)));
            }

            var nets = Flood(squares);
            Assert.Equal(nets.Count, measurement.NetCount);
            var traced = new NetTrace(symbol, Flattening.Shapes(symbol)[0]).Shapes
                .SelectMany(shape => RandomLayouts.Squares(shape.Rect).Select(square => (shape.Layer, square))).ToList();
            Assert.Contains(nets, net => net.SetEquals(traced));
        }
    }

    [Theory]
    [InlineData("0,0 7,0 0,3", 10, 1)]
    [InlineData("0,0 4,0 0,4|4,0 4,4 0,4", 16, 1)]
    [InlineData("0,0 4,0 0,4|2,2 6,2 6,6 2,6", 24, 2)]
    [InlineData("0,0 4,0 0,4|1,1 6,1 6,6 1,6", 31, 1)]
    [InlineData("0,0 6,0 3,6|0,5 3,-1 6,5", 24, 1)]
    [InlineData("0,0 4,0 2,2|2,2 4,4 0,4", 8, 2)]
    [InlineData("0,0 4,4 4,0 0,4", 8, 1)]
    [InlineData("0,0 9,0 9,9 0,9 0,3 3,3 3,6 6,6 6,3 0,3|4,4 5,4 5,5 4,5", 73, 2)]
    public void PolygonsHaveTheirClosedFormAreaAndJoinOnlyAlongEdges(string polygons, int area, int pieces)
    {
        foreach (var orientation in Enum.GetValues<Orientation>())
        {
            var builder = new SymbolBuilder();
            foreach (var polygon in polygons.Split('|'))
            {
                var numbers = polygon.Split(' ', ',').Select(long.Parse).Chunk(2);
                builder.AddPolygon(Metal, [.. numbers.Select(pair => new GridPoint(pair[0], pair[1]))]);
            }

            var measurement = new Measurement(
                new Symbol(new Engine.Layout.Placement(builder.Build(), new GridTransform(orientation, new GridPoint(1_000_003, -77)))));
            Assert.Equal((area, pieces), (measurement.Area(Metal), measurement.Pieces(Metal)));
        }
    }

    [Fact]
    public void ALatticeWithAHundredMillionOverlapsIsOneNet()
    {
        var result = Cfl.Run("s = cc(nydy(box(\"metal\", 29998, 1), 10000, 2), nxdx(box(\"metal\", 1, 29998), 10000, 2));");
        Assert.Equal((1, (2L * 10_000 * 29_998) - (10_000L * 10_000)), (result.Metrics["nets"], result.Tables["layers"][0, "area"]));
    }

    /// <summary>KLayout's merged regions give these figures, which bench/layout_klayout.py checks on its side.</summary>
    [Fact]
    public void TheRomHasKLayoutsAreasAndPieces() => Assert.Equal(
        ["active 32738 0 0 0 0 1571424 32738", "metal1 65536 256 256 0 0 3145728 256", "polysilicon 65536 0 0 256 256 1572864 256"],
        Cfl.Run(Catalog.Default.FindExample("layout/rom")!.Design, new Override("n", "256")).Rows("layers"));

    [Theory]
    [InlineData("nmos", "metal", "poly", "rb()", 1)]
    [InlineData("nmos", "diff", "poly", "NULL", 0)]
    [InlineData("nmos", "diff", "poly", "box(\"bc\", 2, 2)", 1)]
    [InlineData("scmos", "m1", "ndiff", "gb()", 1)]
    [InlineData("scmos", "m1", "pdiff", "gb()", 0)]
    [InlineData("scmos", "m2", "m3", "box(\"m3c\", 2, 2)", 1)]
    [InlineData("sky130", "li1", "68/20", "box(\"mcon\", 2, 2)", 1)]
    [InlineData("sky130", "met1", "met3", "box(\"via\", 2, 2)", 0)]
    [InlineData("generic", "a", "a", "NULL", 0)]
    public void ContactsJoinTheirOwnConductors(string technology, string upright, string level, string contact, int joined) =>
        Assert.Equal($"{joined}", Cfl.Value(
        $"connected(s, pt(s, \"top\", \"{upright}\", 1), pt(s, \"left\", \"{level}\", 1))",
        $"cfstart(\"{technology}\"); s = oo(cross(\"{upright}\", 2, 12, \"{level}\", 12, 2), {contact});"));

    /// <summary>Squares are joined if they have a conductor in common, and coincide or are neighbours.</summary>
    private static List<HashSet<(MaskLayer, GridPoint)>> Flood(HashSet<(MaskLayer Layer, GridPoint Square)> squares)
    {
        var (left, layers, sets) =
            (squares.ToHashSet(), squares.Select(each => each.Layer).Distinct().ToList(), new List<HashSet<(MaskLayer, GridPoint)>>());
        foreach (var start in squares.Where(left.Remove))
        {
            sets.Add([start]);
            for (var waiting = new Queue<(MaskLayer Layer, GridPoint Square)>([start]); waiting.TryDequeue(out var next);)
            {
                var near = from layer in layers
                           where (layer.Conductors & next.Layer.Conductors) != 0
                           from step in Sides.All.Select(side => side.Outward()).Append(default)
                           select (layer, next.Square + step);
                foreach (var neighbour in near.Where(left.Remove))
                {
                    sets[^1].Add(neighbour);
                    waiting.Enqueue(neighbour);
                }
            }
        }

        return sets;
    }
}
