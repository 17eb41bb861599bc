using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology;
using Latticework.Engine.Traffic.Fluent;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;
using Latticework.Engine.Traffic.Views;

namespace Latticework.Engine.Traffic;

/// <summary>Multistage networks under load: seven kinds of switch, combining, traces, and what theory predicts of them.</summary>
internal sealed class TrafficLab : Lab
{
    private const string PerPort = "per port per cycle";

    public static ExportInfo TraceExport { get; } = new("trace", "Every request, as a trace", ".trace", "text/plain");

    public override string Id => "traffic";

    public override string Title => "Network traffic";

    public override string Pitch => "Jam a network with one hot spot, then cure it";

    public override string Summary =>
        "Drive a multistage network with synthetic traffic or your own trace, and read its throughput and latency beside what theory predicts.";

    public override string Reads => "request traces";

    public override LabGroup Group => LabGroup.Networks;

    public override KeySet Keys => TrafficKeys.All;

    public override IReadOnlyList<ExportInfo> Exports => [TraceExport];

    /// <summary>In link-cycles.</summary>
    public override double WorkLimit => 1e11;

    public override IReadOnlyList<MetricInfo> Metrics => field ??=
    [
        new("throughput", "Throughput", PerPort) { Headline = true, Error = "throughputCi", Models = ["modelThroughput", "hotSpotBound"] },
        new("latencyMean", "Mean latency", "cycles") { Headline = true, Error = "latencyCi" },
        new("transitMean", "Mean transit", "cycles") { Headline = true, Models = ["modelTransit", "modelTransitRefined"] },
        new("roundCyclesMean", "Mean round", "cycles") { Headline = true },
        new("missedCombines", "Missed merges") { Headline = true },
        new("offered", "Offered", PerPort),
        new("bandwidth", "Bandwidth", "requests per cycle"),
        new("lossProbability", "Loss probability"),
        new("saturated", "Saturated"),
        new("latencyMin", "Least latency", "cycles"),
        new("latencyP50", "Median latency", "cycles"),
        new("latencyP99", "99th percentile of latency", "cycles"),
        new("latencyMax", "Greatest latency", "cycles"),
        new("hotLatencyMean", "Hot latency", "cycles"),
        new("coldLatencyMean", "Other latency", "cycles"),
        new("throughputCi", "Throughput, 95% half-width", PerPort),
        new("latencyCi", "Latency, 95% half-width", "cycles"),
        new("unbufferedFraction", "Share of cycles discarding"),
        new("modelThroughput", "Model's throughput", PerPort),
        new("modelApprox", "Approximate throughput", PerPort),
        new("modelCrossbar", "A crossbar's throughput", PerPort),
        new("modelTransit", "Model's transit", "cycles"),
        new("modelTransitRefined", "Refined model's transit", "cycles"),
        new("hotSpotBound", "Hot-spot limit", PerPort),
        new("stageCount", "Stages"),
        new("switchCount", "Switches"),
        new("costFactor", "Cost factor"),
        new("created", "Created", "requests"),
        new("completed", "Completed", "requests"),
        new("dropped", "Dropped", "requests"),
        new("unsent", "Unsent", "requests"),
        new("memoryAccesses", "Memory accesses"),
        new("combines", "Combines"),
        new("serializable", "Serializable"),
        new("lost", "Lost", "requests"),
        new("duplicated", "Duplicated", "requests"),
        new("hotCompleted", "Hot requests completed"),
        new("hotValue", "Final value of the hot cell"),
        new("hotReplySum", "Sum of the hot replies"),
        new("finishCycle", "Last completion", "cycle"),
        new("roundCyclesMax", "Longest round", "cycles"),
        new("distinctKeys", "Distinct keys"),
        new("orderViolations", "Arrivals out of order"),
        new("deadlock", "Deadlock"),
    ];

    public override Plan Read(DesignInput input)
    {
        var settings = input.Settings;
        if (settings.Get(NetworkKeys.Switch) == SwitchKind.Fluent)
        {
            return new FluentPlan(TrafficKeys.ReadFluent(settings), settings.Section("fluent").Span(TrafficKeys.Variant));
        }

        var network = NetworkKeys.Read(settings, settings.Get(NetworkKeys.Ports));
        var plan = new NetworkPlan(network, TrafficKeys.Read(settings, network), settings.Span(TrafficKeys.Load, NetworkKeys.QueueDepth));
        if (!plan.IsModelOnly)
        {
            NetworkKeys.RequireSize(settings, network);
        }

        return plan;
    }

    public override Presenter CreatePresenter() => new TrafficPresenter();

    public override DesignException TooMuchWork(DesignInput input, double work) => new(
        $"The design asks for {Values.Rounded(work)} link-cycles, and the limit is 10^11. Lower 'cycles', 'warmup' or 'ports'.",
        input.Settings.Span(TrafficKeys.Cycles, TrafficKeys.Warmup, NetworkKeys.Ports));

    /// <summary>The hot share has two spellings, and a trace two places. Setting one takes the other away.</summary>
    public override string SetValue(SourceText main, string key, string? value)
    {
        Key[][] alternatives = [[TrafficKeys.HotFraction, TrafficKeys.HotProbability], [TrafficKeys.Trace, TrafficKeys.TraceFile]];
        var rival = Array.Find(alternatives, pair => pair.Any(each => each.Name == key))?.First(each => each.Name != key);
        return YamlEditor.Set(value is null || rival is null ? main.Text : YamlEditor.Set(main.Text, rival.Name, null), key, value);
    }

    /// <summary>Sliders stop only at values that go with the rest of the design.</summary>
    public override KeyInfo Offer(KeyInfo key, YamlMap design)
    {
        int ports = Written(design, NetworkKeys.Ports);
        return key.Name switch
        {
            "ports" => key with { Stops = [.. PortCounts(design, Written(design, TrafficKeys.HotModule) + 1).TakeWhile(count => count <= 4096)] },
            "radix" => key with { Stops = [.. Enumerable.Range(2, 255).Where(radix => MultistageWiring.StagesFor(ports, radix) is not null)] },
            "hotModule" => key with { Max = ports - 1 },
            "load" => key with { Stops = [.. Enumerable.Range(0, (20 * Written(design, NetworkKeys.Copies)) + 1).Select(step => step / 20.0)] },
            _ => key,
        };
    }

    /// <summary>A dropped file that reads as a trace becomes the design's trace, and the network grows to hold its sources.</summary>
    public override Design Adopt(Design design, DesignFile dropped)
    {
        if (dropped.Name == design.Main || SourcesOf(dropped) is not { } sources)
        {
            return design;
        }

        string text = SetValue(DesignFiles.Of(design).ReadText(design.Main), TrafficKeys.TraceFile.Name, YamlScalar.Write(dropped.Name));
        if (YamlReader.Read(text, design.Main) is YamlMap root && Written(root, NetworkKeys.Ports) < sources)
        {
            text = YamlEditor.Set(text, NetworkKeys.Ports.Name, $"{PortCounts(root, sources).FirstOrDefault(sources)}");
        }

        return design.With(DesignFile.FromText(design.Main, text));
    }

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped)
    {
        if (dropped is not [var file] || SourcesOf(file) is not { } sources)
        {
            return null;
        }

        string text =
            $"lab: {Id}\nports: {PortCounts(new YamlMap([]), sources).First()}\ncombining: none\ntraceFile: {YamlScalar.Write(file.Name)}\n";
        return Design.FromText(text, title: Path.GetFileNameWithoutExtension(file.Name)).With(file);
    }

    /// <summary>A key's value in a design that may be wrong, brought into its range.</summary>
    private static int Written(YamlMap design, Key<int> key) =>
        (int)Math.Clamp((design[key.Name] as YamlScalar)?.Integer() ?? key.Fallback, key.Info.Min!.Value, key.Info.Max!.Value);

    /// <summary>The powers of the design's radix, from <paramref name="least"/> up to the most ports.</summary>
    private static IEnumerable<int> PortCounts(YamlMap design, int least)
    {
        int radix = Written(design, NetworkKeys.Radix);
        for (int count = radix; count <= NetworkKeys.Ports.Info.Max; count *= radix)
        {
            if (count >= least)
            {
                yield return count;
            }
        }
    }

    /// <summary>How many sources a trace needs, or null if the file is not one.</summary>
    private static int? SourcesOf(DesignFile file)
    {
        try
        {
            var text = DesignFiles.Of(new Design("", file.Name, [file])).ReadText(file.Name);
            return TraceReader.Read(text, (int)NetworkKeys.Ports.Info.Max!, default).Lines.Max(line => line.Source) + 1;
        }
        catch (DesignException)
        {
            return null;
        }
    }
}
