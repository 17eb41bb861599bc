using CsCheck;
using static Latticework.Engine.Tests.Topology.Samples;

namespace Latticework.Engine.Tests.Topology;

public sealed class StagedTests
{
    [Theory]
    [InlineData(1, 12)]
    [InlineData(2, 13)]
    public void ThePassesAreTheFewestThatAnyPartitionOfTheRequestsAllows(int dilation, int count) =>
        Gen.Select(Gen.Int[0, 7], Gen.Int[0, 7]).Array[count].Check(
            pairs =>
            {
                var result = Result($"dilation: {dilation}, routes: {Listed(pairs.Select(pair => $"{{from: {pair.Item1}, to: {pair.Item2}}}"))}");

                // After stage i a route holds the destination's bits from i up, and the source's below.
                int[][] links =
                    [.. pairs.Select(pair => Enumerable.Range(0, 4).Select(i => (8 * i) + (pair.Item2 >> i << i) + (pair.Item1 % (1 << i))).ToArray())];
                bool Fit(IEnumerable<int> together) =>
                    together.SelectMany(request => links[request]).CountBy(link => link).All(link => link.Value <= dilation);
                bool Colourable(List<List<int>> passes, int next, int most) => next == count
                    || passes.Concat(passes.Count < most ? [[]] : []).Any(pass =>
                        Fit([.. pass, next]) && Colourable([.. passes.Where(other => other != pass), [.. pass, next]], next + 1, most));

                Assert.All(result.Column<int>("routes", "inPass").Index().GroupBy(each => each.Item, each => each.Index), pass => Assert.True(Fit(pass)));
                Assert.False(Colourable([], 0, (int)result.Metrics["passes"] - 1));
            },
            40);

    [Fact]
    public void FirstFitIsNotTheFewestAndNorIsTheBusiestLink()
    {
        Assert.Equal(2, Result("size: 16, permutation: [12, 9, 4, 11, 10, 6, 8, 0, 3, 7, 13, 5, 15, 2, 14, 1]").Metrics["passes"]);
        var odd = Result("size: 16, permutation: [13, 10, 0, 15, 1, 2, 3, 12, 14, 8, 11, 9, 6, 4, 7, 5]");
        Assert.Equal((3, 2), (odd.Metrics["passes"], odd.Metrics["maxLinkLoad"]));
    }

    [Theory]
    [InlineData("omega", 2, 16)]
    [InlineData("indirect-cube", 3, 27)]
    [InlineData("flip", 2, 16)]
    [InlineData("flip", 4, 64)]
    [InlineData("baseline", 3, 27)]
    public void RelabellingTurnsEveryPathIntoTheCubes(string network, int radix, int size) => Permutation(size).Check(
        permutation =>
        {
            var own = Result($"network: {network}, radix: {radix}, size: {size}, permutation: {Listed(permutation)}");
            var (inputs, outputs, links) = (own.Column<int>("relabel", "input"), own.Column<int>("relabel", "output"), own.Column<int[]>("relabel", "links"));
            var routes = permutation.Select((to, from) => $"{{from: {inputs[from]}, to: {outputs[to]}}}");
            Assert.Equal(
                Result($"radix: {radix}, size: {size}, routes: {Listed(routes)}").Column<int[]>("routes", "path"),
                own.Column<int[]>("routes", "path").Select(path => path.Select((label, column) => links[label][column]).ToArray()));
        },
        5);

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(32)]
    [InlineData(64)]
    public void EveryRecirculatedPassIsPassableAndThereAreAtMostThree(int size) => Permutation(size).Check(
        permutation =>
        {
            var stops = Result($"network: omega, size: {size}, permutation: {Listed(permutation)}").Column<int[]>("recirculation", "stops");
            Assert.InRange(stops[0].Length, 2, 4);
            Assert.Equal(permutation, stops.Select(each => each[^1]));
            Assert.All(Enumerable.Range(1, stops[0].Length - 1), pass => Assert.Equal(
                true, Result($"size: {size}, permutation: {Listed(stops.OrderBy(each => each[pass - 1]).Select(each => each[pass]))}").Metrics["passable"]));
        },
        10);

    [Theory]
    [InlineData("benes, size: 32", 32, 1)]
    [InlineData("clos, size: 30, radix: 5", 30, 1)]
    [InlineData("clos, size: 30, radix: 5, middle: 2", 30, 3)]
    public void RearrangeableNetworksCarryEveryPermutation(string network, int size, int passes) => Permutation(size).Check(
        permutation =>
        {
            var result = Result($"network: {network}, permutation: {Listed(permutation)}");
            var hops = result.Column<int[]>("routes", "path").Zip(result.Column<int>("routes", "inPass"))
                .SelectMany(route =>
                    route.First.Zip(route.First.Skip(1)).Select((hop, column) => (route.Second, column, hop.First, size == 30 ? hop.Second : 0)));
            Assert.Equal(passes, result.Metrics["passes"]);
            Assert.Equal(hops.Count(), hops.Distinct().Count());
        },
        20);

    [Theory]
    [InlineData("adm", false)]
    [InlineData("adm", true)]
    [InlineData("iadm", false)]
    [InlineData("gamma", false)]
    public void APlusMinusNetworkPassesJustWhatBruteForcePasses(string network, bool byStage) => Gen.Select(Permutation(8), Gen.Int[2, 8]).Check(
        sample =>
        {
            var (permutation, senders) = sample;
            int[] weights = network == "adm" ? [4, 2, 1] : [1, 2, 4];
            List<(int Stage, int From, int Move, int To)> Walk(int node, int signs)
            {
                int[] moves = [(signs % 3) - 1, (signs / 3 % 3) - 1, (signs / 9) - 1];
                return [.. moves.Select((move, stage) => (stage, node, move, node = (node + 8 + (move * weights[stage])) % 8))];
            }

            bool Clash((int Stage, int From, int Move, int To) one, (int Stage, int From, int Move, int To) other) => one.Stage == other.Stage
                && ((network == "gamma" ? one == other : one.To == other.To)
                    || (byStage && ((one.From ^ other.From) & weights[one.Stage]) == 0 && one.Move != other.Move));
            bool Passes(int source, List<(int, int, int, int)> taken) => source == senders || Enumerable.Range(0, 27).Select(signs => Walk(source, signs))
                .Any(walk => walk[^1].To == permutation[source] && !walk.Exists(hop => taken.Exists(old => Clash(hop, old)))
                    && Passes(source + 1, [.. taken, .. walk]));

            var written = permutation.Select((to, from) => from < senders ? $"{to}" : "null");
            var result = Result($"network: {network}, {(byStage ? "control: stage, " : "")}permutation: {Listed(written)}");
            Assert.Equal(Passes(0, []), result.Metrics["passable"]);
            Assert.Equal(permutation[..senders], result.Column<int[]>("routes", "path").Select(path => path[^1]));
        },
        60);

    [Theory]
    [InlineData("network: baseline", 3)]
    [InlineData("network: extra-stage-cube", 4)]
    [InlineData("network: benes", 5)]
    public void TheLostPairsAreThoseThatNoSettingOfTheBoxesJoins(string network, int stages) =>
        Gen.Select(Gen.Int[0, stages - 1], Gen.Bool, Gen.Int[0, 7]).Array[1, 3].Check(
            faults =>
            {
                string keys =
                    $"{network}, faults: {Listed(faults.Select(fault => $"{{stage: {fault.Item1}, {(fault.Item2 ? "box" : "link")}: {fault.Item3}}}"))}";

                // Setting whole columns straight or crossed tries every path of every input.
                var joined = Enumerable.Range(0, 1 << stages).SelectMany(crossed =>
                {
                    var boxes = Enumerable.Range(0, stages).Select(column => (crossed >> column) % 2 == 1 ? "1111" : "0000");
                    var routes = Result($"{keys}, boxes: {Listed(boxes)}").Tables["routes"];
                    return Enumerable.Range(0, 8).Where(row => routes[row, "routed"] is true).Select(row => (row, routes[row, "reached"]));
                });
                Assert.Equal(64 - joined.Distinct().Count(), Result(keys).Metrics["lostPairs"]);
            },
            12);

    [Theory]
    [InlineData("survey: permutations", "permutationsPassable", "4096")]
    [InlineData("network: flip, control: stage, survey: permutations", "permutationsPassable", "8")]
    [InlineData("network: extra-stage-cube, survey: faults", "singleFaultsTolerated", "40")]
    [InlineData("size: 64, permutation: shuffle", "passes", "2")]
    [InlineData("size: 64, permutation: segment-shift 3 5", "passes", "1")]
    [InlineData("size: 512, permutation: bit-reversal", "passes", "16")]
    [InlineData("size: 512, permutation: bit-reversal", "recirculatedPasses", "2")]
    [InlineData("size: 64, permutation: bit-reversal, copies: 3", "passes", "3")]
    [InlineData("preset: gp1000, dataBits: 256", "effectiveMbps", "24.38")]
    [InlineData("preset: tc2000, dataBits: 128", "effectiveMbps", "187.1")]
    [InlineData("network: lssn, size: 64", "switches", "32")]
    public void PublishedFiguresAndClosedFormsHold(string keys, string metric, string value) =>
        Assert.Equal(value, Values.Rounded(Result(keys).Metrics[metric]));

    [Fact]
    public void ABroadcastToASubcubeHasATagAndAPartitionConfinesARequest()
    {
        var broadcast = Result("routes: [{from: 1, to: [4, 6]}, {from: 2, to: [0, 3]}]");
        Assert.Equal([[0, true, 2, 5], [1, false, null, null]], broadcast.Tables["broadcasts"].Rows);
        Assert.Contains("upper-broadcast", broadcast.Column<string>("settings", "state"));
        var confined = Result("size: 1024, partitions: [00xxxxxxxx], routes: [{from: 7, to: 777}]");
        Assert.Equal((0b0011111111, 777 % 256), (confined.Tables["partitions"][0, "mask"], confined.Tables["routes"][0, "reached"]));
        Assert.Equal(Severity.Warning, Assert.Single(confined.Diagnostics).Severity);
    }
}
