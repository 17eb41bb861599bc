using System.Text;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Topology.Samples;

namespace Latticework.Engine.Tests.Topology;

public sealed class GraphTests
{
    private static readonly Gen<(int, int)[]> Edges = Gen.Select(Gen.Int[0, 9], Gen.Int[0, 9]).Array[3, 22];

    public static TheoryData<string> Families =>
    [
        "ring, size: 7", "mesh, dims: [3, 4, 2]", "torus, dims: [5, 2, 4]", "torus, dims: [6, 3]", "hypercube, size: 16", "hypercube, size: 43",
            "complete, size: 9",
        "tree, size: 50, radix: 3", "shuffle-exchange, size: 128", "de-bruijn, size: 81, radix: 3", "de-bruijn, size: 128", "ccc, size: 24", "ccc, size: 64",
        "man-yo, size: 32", "lambda, size: 80", "lssn, size: 64", "fat-tree, size: 8", "fat-tree, size: 27, radix: 3", "binary-fat-tree, size: 8",
    ];

    /// <summary>A custom graph has no formula or symmetry to lean on, so this checks each family's against plain search.</summary>
    [Theory]
    [MemberData(nameof(Families))]
    public void AFamilyReadBackFromItsExportGivesTheSameFiguresAndRouteLengths(string network)
    {
        const string Requests = "permutation: random";
        var (own, _, exported) = new Runner(Catalog.Default).Run(DesignFiles.Of(Of($"network: {network}, {Requests}")), export: "graphml");
        var back = Result(Of($"network: custom, edgesFile: net.graphml, {Requests}").With(new DesignFile("net.graphml", exported!)));
        string[] metrics = network.StartsWith("lssn", StringComparison.Ordinal) ? ["size"] : ["size", "switches", "links", "degreeMin", "degreeMax"];
        Assert.All(metrics, metric => Assert.Equal(own.Number(metric), back.Number(metric)));
        Assert.Equal(own.Tables["distances"].Rows, back.Tables["distances"].Rows);
        Assert.Equal(own.Column<int>("routes", "hops"), back.Column<int>("routes", "hops"));
        if (own.Metrics.GetValueOrDefault("bisectionExact") is true)
        {
            Assert.Equal(own.Metrics["bisection"], back.Metrics["bisection"]);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DistancesAndBisectionAgreeWithBruteForce(bool directed) => Edges.Check(
        edges =>
        {
            var result = Result($"network: custom, directed: {directed}, edges: {Written(edges)}");
            var links = edges.Where(edge => edge.Item1 != edge.Item2)
                .Select(edge => directed ? edge : (Math.Min(edge.Item1, edge.Item2), Math.Max(edge.Item1, edge.Item2))).ToHashSet();
            int[] nodes = [.. Enumerable.Range(0, 10)];
            var pairs = nodes.SelectMany(from => nodes.Select(to => (From: from, To: to))).ToList();
            var distance = pairs.ToDictionary(pair => pair, pair => links.Contains(pair) || (!directed && links.Contains((pair.To, pair.From))) ? 1 : 99);
            foreach (var (by, pair) in nodes.SelectMany(by => pairs.Select(pair => (by, pair))))
            {
                distance[pair] = Math.Min(distance[pair], distance[(pair.From, by)] + distance[(by, pair.To)]);
            }

            var counts = pairs.Where(pair => pair.From != pair.To && distance[pair] < 99).CountBy(pair => distance[pair]).OrderBy(count => count.Key);
            Assert.Equal(counts.Select(count => (long)count.Value), result.Column<long>("distances", "pairs"));
            Assert.Equal(
                Enumerable.Range(0, 1024).Where(half => int.PopCount(half) == 5)
                    .Min(half => links.Count(link => (half >> link.Item1) % 2 != (half >> link.Item2) % 2)),
                result.Number("bisection"));
        },
        40);

    [Fact]
    public void ACycleIsReportedJustWhenTheRoutesWaitInOne() => Edges.Check(
        edges =>
        {
            var everyPair = Enumerable.Range(0, 10).Select(source => $"{{from: {source}, to: {Listed(Enumerable.Range(0, 10))}}}");
            var result = Result($"network: custom, edges: {Written(edges)}, routes: {Listed(everyPair)}");
            var waits = result.Column<int[]?>("routes", "path").SelectMany(path => (path ?? []).Zip((path ?? []).Skip(1), (path ?? []).Skip(2))).ToHashSet();
            var cycle = result.Tables.ContainsKey("dependencyCycle") ? result.Column<int>("dependencyCycle", "source") : [];
            Assert.All(cycle.Index(), node =>
                Assert.Contains((node.Item, cycle[(node.Index + 1) % cycle.Count], cycle[(node.Index + 2) % cycle.Count]), waits));
            while (waits.RemoveWhere(wait => !waits.Any(next => (next.First, next.Second) == (wait.Second, wait.Third))) > 0)
            {
                // What waits for a link that waits for nothing is in no cycle.
            }

            Assert.Equal(waits.Count == 0, result.Metrics["deadlockFree"]);
        },
        40);

    [Theory]
    [InlineData("deterministic", "", 4)]
    [InlineData("idle", "", 4)]
    [InlineData("profitable", "2 5 8 7", 7)]
    [InlineData("k-family", "", 4)]
    [InlineData("k-family, threshold: 3", "2 5 8 7", 7)]
    [InlineData("misrouting", "2 1 4 3 6 7", 5)]
    [InlineData("two-phase, threshold: 0", "2 5 8 7", 7)]
    public void EachRoutingMeetsTheBrokenLinkInItsOwnWay(string routing, string path, int steps)
    {
        var routes = Result($"network: mesh, dims: [3, 3], faults: [{{link: [7, 4]}}], routes: [{{from: 2, to: 7}}], routing: {routing}").Tables["routes"];
        Assert.Equal((path, steps), (Values.Exact(routes[0, "path"]), routes[0, "steps"]));
    }

    [Theory]
    [InlineData("man-yo")]
    [InlineData("lambda")]
    public void RoutesInAPartitionKeepToItsLoops(string network)
    {
        int[] members = [.. Enumerable.Range(0, 24).Where(node => node % 8 >= 4)];
        var result =
            Result($"network: {network}, size: 32, partitions: [1xxx], routes: {Listed(members.Select(from => $"{{from: {from}, to: {Listed(members)}}}"))}");
        Assert.Equal(12, result.Tables["partitions"][0, "size"]);
        Assert.All(result.Column<int[]>("routes", "path").SelectMany(path => path), node => Assert.True(node >= 24 || members.Contains(node)));
    }

    [Theory]
    [InlineData("a b\nb c\n", "utf-8")]
    [InlineData("# wiring\r\na,b,7\r\n\r\nb\tc # spare\r\nc c\r\nb a", "utf-16")]
    [InlineData("sep=;\r\"a\";\"b\"\r\"b\";\"c\"\r", "utf-8")]
    [InlineData("\n<g:graphml xmlns:g='urn:x'><g:graph><g:edge source='a' target='b'/><g:edge source='c' target='b'/></g:graph></g:graphml>", "utf-16")]
    public void AGraphSavedAnotherWayReadsTheSame(string text, string encoding)
    {
        var file = new DesignFile("net.txt", [.. Encoding.GetEncoding(encoding).Preamble, .. Encoding.GetEncoding(encoding).GetBytes(text)]);
        var result = Result(Of("network: custom, edgesFile: net.txt, routes: [{from: a, to: c}]").With(file));
        Assert.Equal("0 1 2", Values.Exact(result.Tables["routes"][0, "path"]));
        Assert.Equal(2, result.Number("links"));
    }

    /// <summary>The loops give every node its number, and are then dropped.</summary>
    private static string Written((int, int)[] edges) =>
        Listed(edges.Concat(Enumerable.Range(0, 10).Select(node => (node, node))).Select(edge => $"[{edge.Item1}, {edge.Item2}]"));
}
