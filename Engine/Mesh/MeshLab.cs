using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.BookSim;
using Latticework.Engine.Mesh.Sources;
using Latticework.Engine.Mesh.Views;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Mesh;

/// <summary>Wormhole-routed meshes and tori, flit by flit, with Adve and Vernon's mean value analysis beside them.</summary>
internal sealed class MeshLab : Lab
{
    public const string TraceExport = "trace";

    public override string Id => "mesh";

    public override string Title => "Wormhole meshes";

    public override string Pitch => "Watch worms block, and lock";

    public override string Summary => "Simulate meshes and tori flit by flit, see a deadlock proved and cured, and run BookSim files unchanged.";

    public override LabGroup Group => LabGroup.Networks;

    public override string Reads => "BookSim configurations and message traces";

    public override KeySet Keys => MeshKeys.All;

    public override int MostSweepPoints => 400;

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("efficiency", "Efficiency", "share of cycles") { Headline = true, Error = "efficiencyCi", Models = ["modelEfficiency"] },
        new("networkTime", "Network time", "cycles") { Headline = true, Models = ["modelNetworkTime"] },
        new("latencyMean", "Latency", "cycles") { Headline = true, Error = "latencyCi", Models = ["zeroLoadLatency"] },
        new("throughput", "Throughput", "flits a node a cycle") { Headline = true, Error = "throughputCi" },
        new("latencyP99", "Latency's 99th percentile", "cycles"),
        new("networkLatencyMean", "Latency in the network", "cycles"),
        new("responseTime", "Response time", "cycles") { Models = ["modelResponseTime"] },
        new("responseTimeHot", "Response time of the hot node", "cycles"),
        new("responseTimeOther", "Response time of the others", "cycles"),
        new("efficiencyMin", "Least efficiency", "share of cycles") { Models = ["modelEfficiencyMin"] },
        new("efficiencyMax", "Greatest efficiency", "share of cycles") { Models = ["modelEfficiencyMax"] },
        new("linkUtilizationMax", "Busiest link", "flits a cycle"),
        new("hopsMean", "Hops", "links"),
        new("modelEfficiency", "The model", "share of cycles"),
        new("modelEfficiencyMin", "The model's least", "share of cycles"),
        new("modelEfficiencyMax", "The model's greatest", "share of cycles"),
        new("modelNetworkTime", "The model's network time", "cycles"),
        new("modelResponseTime", "The model's response time", "cycles"),
        new("zeroLoadLatency", "Zero-load latency", "cycles"),
        new("capacity", "Capacity", "flits a node a cycle"),
    ];

    public override IReadOnlyList<ExportInfo> Exports => [new(TraceExport, "Every message, as a trace", ".trace", "text/plain")];

    public override bool Claims(string name, ReadOnlySpan<byte> content) => Configuration.IsOne(name, content);

    public override Plan Read(DesignInput input)
    {
        if (!input.IsYaml)
        {
            return Translated(new Configuration(input.Files.ReadText(input.Files.Main), input.Overrides), new YamlMap([]), input);
        }

        return input.Settings.Source(MeshKeys.BookSim, MeshKeys.BookSimFile) is { } text
            ? Translated(new Configuration(text), input.Settings.Root, input)
            : new MeshPlan(input.Settings, input.Budget);
    }

    public override Presenter CreatePresenter() => new MeshPresenter();

    public override Plot Refine(Plot plot, string metric, string key, IReadOnlyList<Plan> plans) =>
        SweepCurves.Refine(plot, metric, key, [.. plans.Cast<MeshPlan>()]);

    /// <summary>A BookSim file is edited in its own syntax. A trace and a configuration each have two places, and setting one takes the other away.</summary>
    public override string SetValue(SourceText main, string key, string? value)
    {
        if (Path.GetExtension(main.File).ToLowerInvariant() is not (".yaml" or ".yml") && Claims(main.File, Encoding.UTF8.GetBytes(main.Text)))
        {
            return new Configuration(main).With(key, value?.Trim('"'));
        }

        string? rival = key switch { "trace" or "booksim" => key + "File", "traceFile" or "booksimFile" => key[..^4], _ => null };
        return YamlEditor.Set(value is null || rival is null ? main.Text : YamlEditor.Set(main.Text, rival, null), key, value);
    }

    public override KeyInfo Offer(KeyInfo key, YamlMap design) =>
        (design[MeshKeys.BookSim.Name] ?? design[MeshKeys.BookSimFile.Name]) is not null && Translation.Governed.Contains(key.Name.Split('.')[0])
            ? key with { Default = null, DefaultNote = "BookSim's" }
            : key;

    public override bool Takes(DesignFile dropped) => NodesOf(dropped) is not null;

    public override Design Adopt(Design design, DesignFile dropped) =>
        Claims(design.Main, design.Find(design.Main)!.Content) || NodesOf(dropped) is null
            ? design
            : SetValues(design, [(MeshKeys.TraceFile.Name, YamlScalar.Write(dropped.Name)), (MeshKeys.Workload.Name, null)]);

    /// <summary>Four columns of numbers could be anything, so a trace starts a design only if its name or its heading says what it is.</summary>
    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped)
    {
        static bool IsNamed(DesignFile file) => file.Name.EndsWith(".trace", StringComparison.OrdinalIgnoreCase)
            || TextDecoder.Start(file.Content).Contains("cycle", StringComparison.OrdinalIgnoreCase);

        if (dropped is not [var trace] || !IsNamed(trace) || NodesOf(trace) is not { } nodes)
        {
            return null;
        }

        string text = $"lab: {Id}\ntopology: mesh\nradix: {Math.Max(2, (int)Math.Ceiling(Math.Sqrt(nodes)))}\ntraceFile: {YamlScalar.Write(trace.Name)}\n";
        return Design.FromText(text, title: Path.GetFileNameWithoutExtension(trace.Name)).With(trace);
    }

    /// <summary>How many nodes a trace needs, or null if the file is not one.</summary>
    private static int? NodesOf(DesignFile file)
    {
        try
        {
            var text = DesignFiles.Of(new Design("", file.Name, [file])).ReadText(file.Name);
            return Trace.Read(text, NetworkSettings.MostNodes, default, Budget.Unlimited).Lines.Max(line => Math.Max(line.Source, line.Destination)) + 1;
        }
        catch (DesignException)
        {
            return null;
        }
    }

    /// <param name="beside">The design's own keys, which win.</param>
    private MeshPlan Translated(Configuration configuration, YamlMap beside, DesignInput input)
    {
        var translation = new Translation(configuration, input.Diagnostics);
        var keys = translation.Translate();
        keys = (beside[MeshKeys.Trace.Name] ?? beside[MeshKeys.TraceFile.Name]) is null ? keys : keys.With(MeshKeys.Workload.Name, new YamlScalar("trace"));
        foreach (var key in Keys.Infos)
        {
            keys = beside.At(key.Name) is { } value ? keys.With(key.Name, value) : keys;
        }

        try
        {
            return new MeshPlan(Settings.Read(keys, Keys, input.Files), input.Budget) { MainConfiguration = input.IsYaml ? null : configuration };
        }
        catch (DesignException problem)
        {
            throw new DesignException([.. problem.Diagnostics.Select(translation.Explain)]);
        }
    }
}
