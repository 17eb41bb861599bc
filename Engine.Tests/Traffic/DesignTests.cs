using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using static Latticework.Engine.Tests.Traffic.TrafficDesigns;

namespace Latticework.Engine.Tests.Traffic;

/// <summary>Keys that do not go together, traces, and exports.</summary>
public sealed class DesignTests
{
    [Theory]
    [InlineData("ports: 32, radix: 4", "'ports'.*16 or 64")]
    [InlineData("ports: 2, radix: 4", "'ports'")]
    [InlineData("combining: pairwise, replies: false", "'combining'.*'replies'")]
    [InlineData("combining: 4-way, switch: input", "'combining'.*'switch'")]
    [InlineData("combining: 65-way", "'combining'")]
    [InlineData("combining: parwise", "mean 'pairwise'")]
    [InlineData("combining: unlimited, waitBufferFull: stall", "'waitBufferFull'.*'combining'")]
    [InlineData("combining: pairwise, waitBufferFull: stall, waitBuffer: 0", "'waitBufferFull'.*'waitBuffer'")]
    [InlineData("adaptive: 0", "'adaptive'")]
    [InlineData("dilation: 2", "'dilation'.*'switch'")]
    [InlineData("dilation: 2, switch: unbuffered", "'dilation'.*'replies'")]
    [InlineData("load: 1.5", "'load'.*'copies'")]
    [InlineData("hotFraction: 0.1, hotProbability: 0.1", "'hotFraction' or 'hotProbability'")]
    [InlineData("hotProbability: 0.1, pattern: shuffle", "'hotProbability'.*'pattern'")]
    [InlineData("hotModule: 64", "'hotModule'.*63")]
    [InlineData("ports: 8, pattern: transpose", "'pattern'.*even")]
    [InlineData("ports: 4, pattern: [0, 1, 2]", "'pattern'.*4 sources")]
    [InlineData("ports: 2, pattern: [0, 2]", "'pattern'")]
    [InlineData("memory: {-1: 0}", "'memory'")]
    [InlineData("memory: {16: 0, 0x10: 1}", "'memory'.*twice")]
    [InlineData("cycles: 19", "'cycles'")]
    [InlineData("ports: 65536, cycles: 100000", "'cycles'")]
    [InlineData("ports: 65536, cycles: 30000, sweep: {seed: [1, 2, 3, 4]}", "'cycles'")]
    [InlineData("ports: 65536, radix: 256, copies: 2, switch: split, warmup: 0, cycles: 20", "queues.*'ports'")]
    [InlineData("switch: fluent, ports: 8192", "'ports'.*4096")]
    [InlineData("switch: fluent, ports: 9, radix: 3", "'ports'")]
    [InlineData("switch: fluent, fluent: {variant: shifted, routeOrder: low-first}", "'fluent.routeOrder'")]
    public void AWrongDesignIsRefusedByTheNameOfItsKey(string keys, string message)
    {
        var error = Error(keys);
        Assert.Matches(message, error.Message);
        Assert.True(error.Span?.Column > 1);
    }

    [Theory]
    [InlineData("waitBufferFull: stall, waitBuffer: 0, adaptive: true, alu: decoupled")]
    [InlineData("sharedBuffer: 1, sharedLimit: 1, retry: true, thinkTime: 9, fluent: {variant: shifted, routeOrder: low-first}")]
    public void KeysThatTheSwitchDoesNotUseAreIgnored(string keys) =>
        Assert.Equal(Run("hotFraction: 0.2, cycles: 200").Metrics, Run($"hotFraction: 0.2, cycles: 200, {keys}").Metrics);

    [Fact]
    public void WithNoCyclesTheLargestNetworkIsStillSized() =>
        Assert.Equal(16 * 2 * 256, Run("ports: 65536, radix: 256, copies: 16, switch: split, cycles: 0").Metric("switchCount"));

    [Theory]
    [InlineData("3 1 FAA 0x10\r\n\r\n# a comment\r\n0\t2\tW\t16\t-0x5  # another\r\n")]
    [InlineData("cycle,source,op,address,value\n3,1,fetch-add,16,\n,,,,\n0, 2, swap, 16, -5")]
    [InlineData("sep=;\n\"Time\";\"CPU\";\"Kind\";\"Where\"\n\"3\";\"1\";\"faa\";\"16\";\"\"\n0;2;store;16;0xFFFFFFFFFFFFFFFB")]
    [InlineData(",cycle,source,op,address,value,note\n0,3,1,faa,16,,first\n1,0,2,store,16,-5.0,")]
    [InlineData("source address op cycle value\n1 16 faa 3 +1\n2 16 write 0 -5")]
    public void ATraceReadsTheSameHoweverItIsWritten(string trace)
    {
        var result = Run("ports: 4, memory: {16: 9, 2: 7}", trace);
        Assert.Equal([[1, "fetch-add", 16L, 3L, 8L, 5L, -5L, false], [2, "store", 16L, 0L, 5L, 5L, 9L, false]], result.Tables["requests"].Rows);
        Assert.Equal([[2L, 7L], [16L, -4L]], result.Tables["memory"].Rows);
    }

    [Theory]
    [InlineData("x 0 load 1", "cycle", 1)]
    [InlineData("9007199254740992 0 load 1", "cycle", 1)]
    [InlineData("#DIV/0!,0,load,1", "cycle", 1)]
    [InlineData("0,0,store,1,#N/A", "value", 13)]
    [InlineData("0 4 load 1", "source", 3)]
    [InlineData("0 0 lod 1", "op", 5)]
    [InlineData("0 0 load", "address", 5)]
    [InlineData("0,0,faa,,5", "address", 9)]
    [InlineData("0 0 load -1", "address", 10)]
    [InlineData("0 0 load 0x8000000000000000", "address", 10)]
    [InlineData("0 0 store 1 9223372036854775808", "value", 13)]
    [InlineData("0 0 store 1 2 3", "value", 15)]
    public void ABadLineIsNamedWithItsField(string line, string field, int column)
    {
        var error = Error("ports: 4", $"# first\n\n{line}\n0 0 load 1");
        Assert.Matches($"line 3: .*the {field}", error.Message);
        Assert.Equal(("refs.txt", 3, column), (error.Span?.File, error.Span?.Line, error.Span?.Column));
    }

    [Fact]
    public void ATraceWithNoRequestIsAnError() => Assert.Contains("no request", Error("ports: 4", "cycle source op address\n# none").Message);

    [Fact]
    public void ValuesWrapAndAreHeldExactly()
    {
        var result = Run("ports: 2, memory: {0: 9223372036854775807}", "0 0 faa 0\n9 0 load 0");
        Assert.Equal([long.MaxValue, long.MinValue], result.Tables["requests"].Column("reply"));
    }

    [Fact]
    public void ADroppedRequestHasNoCompletionLatencyOrReply() => Assert.Equal(
        [1, "load", 0L, 0L, null, null, null, true],
        Run("ports: 2, switch: unbuffered, arbitration: oldest", "0 0 load 0\n0 1 load 0").Tables["requests"].Rows[1]);

    [Theory]
    [InlineData("ports: 8, arbitration: oldest, combining: pairwise, hotFraction: 0.3, sourceQueue: 1000, warmup: 0, cycles: 300", "created")]
    [InlineData("ports: 8, switch: fluent, hotFraction: 0.1, fluent: {rounds: 3}", "roundCyclesMean")]
    public void AnExportedTraceGivesTheSameTrafficAgain(string keys, string metric)
    {
        var first = Attempt(Of(keys), "trace");
        var again = Run(keys, Encoding.UTF8.GetString(first.Exported!));
        Assert.Equal(first.Result.Metric(metric), again.Metric(metric));
        Assert.Equal(first.Result.Metric("combines"), again.Metric("combines"), tolerance: 3);
    }

    [Fact]
    public void OneSeedGivesEverySwitchTheSameTraffic() =>
        Assert.Equal(
            Attempt(Of("ports: 8, cycles: 50"), "trace").Exported, Attempt(Of("ports: 8, cycles: 50, switch: unbuffered"), "trace").Exported);

    [Fact]
    public void ADroppedTraceJoinsTheDesignOrStartsOne()
    {
        var lab = Catalog.Default.Find("traffic")!;
        var file = DesignFile.FromText("my refs.csv", "0,5,load,1\n");
        var adopted = lab.Adopt(Design.FromText("lab: traffic\nports: 2\ntrace: 0 0 load 0\n").With(file), file);
        Assert.Equal([5], Attempt(adopted).Result.Numbers("requests", "source"));
        Assert.Equal(3, Attempt(lab.StartFrom([file])!).Result.Metric("stageCount"));
        Assert.Null(lab.StartFrom([DesignFile.FromText("notes.txt", "not a trace\nat all")]));
    }

    [Theory]
    [InlineData("ports", new double[] { 27, 81, 243, 729, 2187 })]
    [InlineData("radix", new double[] { 3, 9, 81 })]
    public void SlidersStopWhereTheDesignStaysRight(string key, double[] stops)
    {
        var lab = Catalog.Default.Find("traffic")!;
        Assert.Equal(stops, lab.Offer(lab.Keys!.Find(key)!, YamlReader.Read("{ports: 81, radix: 3, hotModule: 9}", null).AsMap("design")).Stops);
    }

    [Fact]
    public void SettingOneSpellingOfTheHotShareRemovesTheOther() => Assert.Equal(
        "lab: traffic\nhotFraction: 0.1\n",
        Catalog.Default.Find("traffic")!.SetValue(new SourceText("design.yaml", "lab: traffic\nhotProbability: 0.2\n"), "hotFraction", "0.1"));
}
