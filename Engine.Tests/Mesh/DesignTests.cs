using System.Text;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh;
using Latticework.Engine.Mesh.Views;
using static Latticework.Engine.Tests.Mesh.Samples;

namespace Latticework.Engine.Tests.Mesh;

public sealed class DesignTests
{
    private const string Small = "topology = mesh; k = 3; routing_function = dor; num_vcs = 2; sample_period = 50;\n";

    [Theory]
    [InlineData("radix: 1024, dimensions: 8", "16,384")]
    [InlineData("radix: 128, vcs: 64, buffer: 64", "64 million")]
    [InlineData("routing: west-first", "'routing: west-first' needs .*2-D mesh")]
    [InlineData("routing: adaptive, vcs: 2", "'vcs'")]
    [InlineData("vcs: 1, vcPolicy: balanced", "'vcPolicy: balanced' needs 'vcs'")]
    [InlineData("crossbar: per-port", "'delays.credit'")]
    [InlineData("buffer: unbounded, routing: unrestricted", "'buffer: unbounded' needs 'routing'")]
    [InlineData("workload: open, load: 5", "'load'")]
    [InlineData("hotFraction: 0.6, locality: 0.6", "at most 1")]
    [InlineData("radix: [4, 2], pattern: transpose", "'pattern: transpose'")]
    [InlineData("buffer: 2, method: model", "'method: model' needs a 'buffer'")]
    [InlineData("radix: 4, trace: \"# two\\n0 1 2 4\\n5 3 16 4\"", "line 3: the destination")]
    [InlineData("trace: \"0 1 2\"", "line 1: the length is missing")]
    [InlineData("booksim: \"routing_function = dor;\\ntopology = fly;\"", "line 2: 'topology' must be mesh or torus")]
    [InlineData("booksim: \"routing_function = dim_order;\\n\\nsubnets = 2;\"", "line 3: 'subnets' must be 1")]
    [InlineData("booksim: \"routing_function = dim_order;\\nnum_vcs = 1;\"", "line 2: 'num_vcs = 1'")]
    [InlineData("booksim: \"k = 4\\nn = 2;\"", "line 1: a ';' is missing")]
    [InlineData("booksim: \"k = 4;\"", "'routing_function'")]
    public void AMistakeIsNamed(string keys, string message) => Assert.Matches(message, Assert.Single(Attempt(Of(keys)).Diagnostics).Message);

    [Fact]
    public void ABookSimFileIsTheDesignThatItsKeysSpellOut()
    {
        const string Configuration = "routing_function = dim_order_bal; k = 4; num_vcs = 4; vc_buf_size = 3; wait_for_tail_credit = 1; speculative = 1;\n"
            + "vc_alloc_delay = 3; credit_delay = 1; traffic = hotspot(5); packet_size = 2; injection_rate = 2e-2;\n"
            + "sample_period = 100; max_samples = 5; seed = 7;";
        var spelt = Result("radix: 4, routing: xy, vcPolicy: balanced, vcs: 4, nodeVcs: 4, buffer: 3, channelReuse: when-empty, crossbar: per-port, "
            + "delays: {inject: 2, route: 1, allocate: 2, switch: 2, link: 2, credit: 4}, workload: open, selfTraffic: true, "
            + "hotFraction: 1, hotNode: 5, length: 2, load: 0.04, warmup: 300, cycles: 200, seed: 7");
        Assert.Equal(spelt.Metrics, Result(Design.FromText(Configuration, "examples/torus")).Metrics);
    }

    [Fact]
    public void OverridesAndKeysBesideAConfigurationWinAndIgnoredKeysAreNamed()
    {
        var overridden = Attempt(Design.FromText(Small + "sw_allocator = islip;\r\nwatch_file = nowhere; // never opened", "a.cfg"), new Override("k", "5"));
        Assert.Equal(25, overridden.Metrics["nodeCount"]);
        Assert.Matches("line 3: 'watch_file' is ignored", Assert.Single(overridden.Diagnostics).Message);
        var beside = Result(Of("booksimFile: a.cfg, delays: {link: 5}, trace: \"0 0 1 1\"").With(DesignFile.FromText("a.cfg", Small)));
        Assert.Equal(2 + (2 * 4) + 5 + 1, beside.Number("latencyMax"));
    }

    [Fact]
    public void AFileWithoutAnExtensionThatNamesALabIsStillThatLabs() =>
        Assert.Equal("topology", Result(Design.FromText("# k = 4;\nlab: topology\n", "design")).Lab);

    [Theory]
    [InlineData("0 1 2 4\n7 3 0 2\n", "utf-8")]
    [InlineData("# log\r\nCycle,Source,Destination,Length\r\n0,1,2,4\r\n\r\n7,\t3, 0 ,2.0 # late", "utf-16")]
    [InlineData("Messages of run 7\nexported 2024-05-01\n\ncycle source destination length\n0 1 2 4\n7 3 0 2\n", "utf-8")]
    [InlineData("length;note;destination;source;cycle\r4;a;2;1;0\r\"2\";b;0;3;7\r", "utf-8")]
    public void ATraceSavedAnotherWayReadsTheSameAndCanBeAddedTo(string text, string encoding)
    {
        var file = new DesignFile("sent.trace", [.. Encoding.GetEncoding(encoding).Preamble, .. Encoding.GetEncoding(encoding).GetBytes(text)]);
        var design = Act(Catalog.Default.DesignFrom([file])!, new Gesture(GestureKind.Drag) { At = At(Part.Router, 2), To = At(Part.Processor, 3) });
        Assert.Equal(["0 1 2 4", "7 3 0 2", "0 2 3 2"], Result(design).Tables["messages"].Rows.Select(row => Values.Exact(row[..4])));
    }

    [Theory]
    [InlineData("trace", "0 1 2 3 9 -1 1.5 x , ; # \" \n \n 99999999999999999999 9007199254740991 cycle")]
    [InlineData("booksim", "k=2; n=1; k = ; ; 3 1e9 -1 routing_function=dim_order; traffic= hotspot( ) { } // \n seed=time; sample_period= num_vcs=")]
    public void WhateverIsTypedGivesAResultOrADiagnostic(string key, string words) => Gen.OneOf(words.Split(' ')).Array[0, 9].Check(
        chosen =>
        {
            var result = Attempt(Of($"radix: 2, warmup: 0, cycles: 20, {key}: {YamlScalar.Write(string.Join(' ', chosen) + " ")}"));
            Assert.NotEqual(result.Failed, result.Metrics.ContainsKey("nodeCount"));
        },
        400);

    [Fact]
    public void ClickingANodeMakesItTheHotSpotInEitherSyntax()
    {
        var click = new Gesture(GestureKind.Click) { At = At(Part.Processor, 4) };
        Assert.Equal("{lab: mesh, radix: 3, hotNode: 4, hotFraction: 0.2}", Text(Act(Of("radix: 3"), click)));
        Assert.Equal(Small + "traffic = hotspot(4);\n", Text(Act(Design.FromText(Small, "a.booksim"), click)));
    }

    [Theory]
    [InlineData("radix: 4, workload: open, load: 0.1, buffer: 2, delays: {credit: 1, link: 2}", "load", "0.4")]
    [InlineData("radix: 4, buffer: unbounded, thinkTime: 80", "thinkTime", "5")]
    public void ALiveChangeJoinsTheRunAndGoingBackReplaysIt(string keys, string key, string value)
    {
        var design = Of($"{keys}, warmup: 0, cycles: 120");
        Plan PlanOf(Design each) => Reading.Of(Catalog.Default, DesignFiles.Of(each), [], Budget.Unlimited).Plan;
        var timeline = new Timeline(PlanOf(design), Budget.Unlimited, TimeSpan.Zero);
        timeline.Seek(60);
        long before = ((MeshRun)timeline.Run).Measurements.Created;
        Assert.True(timeline.TryChange(PlanOf(new MeshLab().SetValue(design, key, value)), key));
        timeline.Seek(120);
        var first = ((MeshRun)timeline.Run).Measurements.Whole;
        Assert.True(((MeshRun)timeline.Run).Measurements.Created > 3 * before);
        timeline.Seek(50);
        timeline.Seek(120);
        Assert.Equal(first, ((MeshRun)timeline.Run).Measurements.Whole);
    }

    [Theory]
    [InlineData("radix: [5], vcs: 4, buffer: 3, delays: {link: 3}")]
    [InlineData("radix: [3, 2, 2], buffer: unbounded")]
    [InlineData("topology: hypercube, dimensions: 5, routing: adaptive")]
    [InlineData("radix: 20")]
    [InlineData("radix: [200, 3]")]
    public void EveryOverlayDrawsAndWatchingChangesNoResult(string keys)
    {
        var design = Of($"{keys}, method: simulation, thinkTime: 10, warmup: 0, cycles: 30");
        var exhibit = Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited);
        exhibit.Seek(long.MaxValue);
        foreach (string overlay in exhibit.Views()[0].Controls[0].Choices)
        {
            exhibit.State.Controls["overlay"] = overlay;
            exhibit.Read();
            Assert.False(exhibit.DrawMain(new Engine.Scenes.Size(734, 548))!.IsEmpty);
        }

        var watched = new RunResult();
        exhibit.Run.Report(watched);
        Assert.Equal(Result(design).Metrics, watched.Metrics);
        Assert.NotEmpty(exhibit.Describe(At(Part.Router, 1))!.Details);
    }

    private static Hit At(Part part, int index) => new("network", part.Id(index));

    private static string Text(Design design) => TextDecoder.Decode(design.Find(design.Main)!.Content);

    private static Design Act(Design design, Gesture gesture) =>
        Exhibit.Open(Catalog.Default, design, null, Budget.Unlimited).Handle(gesture).ApplyTo(design, new MeshLab());
}
