namespace Latticework.Engine.Mesh.BookSim;

/// <summary>The names of BookSim 2 that are understood, with BookSim's own defaults. The same list checks a file and makes its form.</summary>
internal static class BookSimKeys
{
    public static IReadOnlyList<KeyInfo> Translated { get; } =
    [
        new("injection_rate", KeyKind.Number, "Injection rate", "Packets, or flits, that a node offers a cycle.")
        {
            Default = "0.1",
            Min = 0,
            Max = MeshKeys.LongestMessage,
            Stops = MeshKeys.Load.Info.Stops,
        },
        Word("traffic", "Traffic", "uniform", "uniform", "transpose", "bitcomp", "bitrev", "shuffle", "tornado", "neighbor") with { OpenEnded = true },
        Whole("num_vcs", "Virtual channels", 16, 1, MeshKeys.MostChannels),
        Whole("vc_buf_size", "Buffer", 8, 1, MeshKeys.DeepestBuffer),
        Whole("packet_size", "Packet size", 1, 1, MeshKeys.LongestMessage),
        Word("topology", "Topology", "torus", "mesh", "torus"),
        Whole("k", "Radix", 8, 2, MeshKeys.LongestRadix),
        Whole("n", "Dimensions", 2, 1, MeshKeys.MostDimensions),
        Word("routing_function", "Routing", null, "dim_order", "dor", "dim_order_bal", "min_adapt"),
        Whole("injection_rate_uses_flits", "The rate is in flits", 0, 0, 1),
        Whole("wait_for_tail_credit", "Wait for the tail's credit", 0, 0, 1),
        Whole("input_speedup", "Input speedup", 1, 1, 1024),
        Whole("routing_delay", "Routing delay", 1, 0, MeshKeys.LongestDelay),
        Whole("vc_alloc_delay", "Channel allocation delay", 1, 0, MeshKeys.LongestDelay),
        Whole("speculative", "Speculative", 0, 0, 1),
        Whole("sw_alloc_delay", "Switch allocation delay", 1, 0, MeshKeys.LongestDelay),
        Whole("st_prepare_delay", "Switch set-up delay", 0, 0, MeshKeys.LongestDelay),
        Whole("st_final_delay", "Switch traversal delay", 1, 0, MeshKeys.LongestDelay),
        Whole("credit_delay", "Credit delay", 0, 0, MeshKeys.LongestDelay),
        Whole("use_noc_latency", "Folded torus links", 1, 0, 1),
        Word("sim_type", "Kind of run", "latency", "latency", "throughput"),
        Whole("sample_period", "Sample period", 1000, 1, MeshKeys.MostCycles),
        Whole("warmup_periods", "Warm-up periods", 3, 0, MeshKeys.MostCycles),
        Whole("max_samples", "Periods in all", 10, 0, MeshKeys.MostCycles),
        Whole("seed", "Seed", 1, int.MinValue, int.MaxValue) with { Choices = ["time"] },
    ];

    /// <summary>Anything but this value would be another machine, and is refused.</summary>
    public static Dictionary<string, string> Fixed { get; } = new()
    {
        ["c"] = "1",
        ["subnets"] = "1",
        ["classes"] = "1",
        ["output_speedup"] = "1",
        ["internal_speedup"] = "1",
        ["include_queuing"] = "1",
        ["use_read_write"] = "0",
        ["link_failures"] = "0",
        ["output_delay"] = "0",
        ["buf_size"] = "-1",
        ["router"] = "iq",
        ["injection_process"] = "bernoulli",
    };

    /// <summary>This value is as good as what the lab does. Any other is ignored with a warning.</summary>
    public static Dictionary<string, string> Silent { get; } = new()
    {
        ["vc_allocator"] = "islip",
        ["sw_allocator"] = "islip",
        ["alloc_iters"] = "1",
        ["sim_count"] = "1",
        ["priority"] = "none",
    };

    public static KeyInfo? Find(string name) => Translated.FirstOrDefault(key => key.Name == name);

    private static KeyInfo Whole(string name, string label, int fallback, int min, int max) =>
        new(name, KeyKind.Integer, label, $"BookSim's `{name}`.") { Default = Values.Exact(fallback), Min = min, Max = max };

    private static KeyInfo Word(string name, string label, string? fallback, params string[] choices) =>
        new(name, KeyKind.Choice, label, $"BookSim's `{name}`.") { Default = fallback, Choices = choices };
}
