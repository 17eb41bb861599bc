using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Wiring;
using static Latticework.Engine.Tests.Lattice.Samples;

namespace Latticework.Engine.Tests.Lattice;

public class LayoutTests
{
    [Theory]
    [InlineData("shuffle8", 94, 250)]
    [InlineData("tree16", 255, 700)]
    [InlineData("mesh16", 480, 480)]
    [InlineData("hex16", 705, 705)]
    [InlineData("torus16", 512, 1500)]
    public void TheGraphsOfFigureA1FitCorridorOne(string id, int wires, int longest)
    {
        var result = Result(Example(id));
        Assert.Equal(wires, result.Number("wires"));
        Assert.InRange(result.Number("wireLength")!.Value, wires, longest);
        AssertLegal(result, dead: []);
    }

    [Fact]
    public void SmallGraphsAreLaidOutRoundFaults() =>
        Gen.Select(Gen.Select(Gen.Int[1, 14], Gen.Int[1, 14]).Array[1, 24], Gen.Select(Gen.Int[1, 4], Gen.Int[1, 4]).Array[2], Gen.Int[1, 14]).Check(
            each =>
            {
                var (pairs, faults, padded) = each;
                var ports = new int[15];
                var edges = pairs.Where(pair => ports[pair.Item1] < 4 && ports[pair.Item2] < 4)
                    .Select(pair => $"{pair.Item1}.p{ports[pair.Item1]++} {pair.Item2}.p{ports[pair.Item2]++}")
                    .Append("13.a 14.a")
                    .ToList();
                var result = Result($$"""
                    size: 4
                    faults: {pes: [{{faults[0].Item1}} {{faults[0].Item2}}], switches: [{{faults[1].Item1}};{{faults[1].Item2}}+1]}
                    graph: {edges: [{{string.Join(", ", edges)}}]}
                    streams: [{at: {{padded}}, port: o, name: y, direction: out}]
                    """);
                Assert.Equal(edges.Count + 1, result.Number("wires"));
                AssertLegal(result, [((2 * faults[0].Item1) - 1, (2 * faults[0].Item2) - 1), ((2 * faults[1].Item1) - 1, 2 * faults[1].Item2)]);
            },
            count: 20);

    [Theory]
    [InlineData("ring", 1, 1)]
    [InlineData("ring", 2, 2)]
    [InlineData("torus", 4, 8)]
    [InlineData("hypercube", 16, 32)]
    [InlineData("shuffle-exchange", 8, 10)]
    public void AKindHasItsNumberOfEdges(string kind, int nodes, int edges)
    {
        var result = Result($"size: 4\ngraph: {{kind: {kind}, nodes: {nodes}}}");
        Assert.Equal(edges, result.Number("wires"));
        AssertLegal(result, dead: []);
    }

    [Fact]
    public void TheSameSeedGivesTheSamePlacement()
    {
        var grid = new Grid(4, 1, 1, 4);
        var graph = new Graph(YamlReader.Read("{kind: tree, nodes: 15}", null), grid);
        int[] Placed(long seed) => [.. new Placer(graph, grid).Candidates(seed, Budget.Unlimited).Take(3).SelectMany(places => places)];
        Assert.Equal(Placed(1), Placed(1));
        Assert.NotEqual(Placed(1), Placed(2));
    }

    /// <summary>The rules of wires at corridor 1, checked on the result's table alone.</summary>
    private static void AssertLegal(RunResult result, (int Row, int Column)[] dead)
    {
        var side = (int)result.Number("latticeSide")!;
        bool Inside((int Row, int Column) cell) => Math.Min(cell.Row, cell.Column) >= 0 && Math.Max(cell.Row, cell.Column) < side;
        bool IsPe((int Row, int Column) cell) => Inside(cell) && cell.Row % 2 == 1 && cell.Column % 2 == 1;
        var wires = result.Tables["wires"].Column("rows")
            .Zip(result.Tables["wires"].Column("columns"), (rows, columns) => Items(rows).Cast<int>().Zip(Items(columns).Cast<int>()).ToArray())
            .ToList();
        var steps = wires.SelectMany(cells => cells.Zip(cells.Skip(1))).ToList();
        var crossed = wires.SelectMany(cells => cells[1..^1]).ToList();

        Assert.All(wires, cells => Assert.True(IsPe(cells[0]) && (IsPe(cells[^1]) || !Inside(cells[^1]))));
        Assert.All(steps, step => Assert.Equal(1, Math.Max(Math.Abs(step.First.First - step.Second.First), Math.Abs(step.First.Second - step.Second.Second))));
        Assert.Equal(steps.Count, steps.Select(step => step.First.CompareTo(step.Second) < 0 ? step : (step.Second, step.First)).Distinct().Count());
        Assert.DoesNotContain(crossed, cell => IsPe(cell) || !Inside(cell));
        Assert.InRange(crossed.CountBy(cell => cell).Max(cell => cell.Value), 1, 4);
        Assert.Empty(wires.SelectMany(cells => cells).Intersect(dead));
        Assert.Equal(crossed.Count, result.Number("wireLength"));
    }
}
