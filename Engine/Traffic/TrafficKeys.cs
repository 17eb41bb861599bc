using Latticework.Engine.Designs;
using Latticework.Engine.Topology;
using Latticework.Engine.Traffic.Fluent;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Traffic;

/// <summary>The keys of <see cref="TrafficSettings"/> and <see cref="FluentSettings"/>.</summary>
internal static class TrafficKeys
{
    private const long LongestRun = 100_000_000_000;
    private static readonly string[] Patterns = ["uniform", "identity", "reversal", "shuffle", "transpose", "complement"];

    public static readonly Key<double> Load =
        Key.Number("load", "Load", 0.5, 0, 16, "The share of one link's capacity that each source offers, at most `copies`.").Live();

    public static readonly Key<YamlValue?> Pattern = new(
        new KeyInfo("pattern", KeyKind.Choice, "Pattern", "Where requests go; also a list with a module for each source.")
        {
            Choices = Patterns,
            OpenEnded = true,
            Default = Patterns[0],
        },
        null,
        (value, what) => value is YamlList || value.AsChoice(what, Patterns) > 0 ? value : null);

    public static readonly Key<double> HotFraction =
        Key.Number("hotFraction", "Hot share", 0, 0, 1, "The share of requests that are a fetch-and-add on the hot cell. The rest follow `pattern`.")
            .Percent().Stops(0, 0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1).Live();

    public static readonly Key<double> HotProbability =
        Key.Number("hotProbability", "Hot probability", null, 0, 1, "In place of `hotFraction`: the rest go evenly to the other modules.")
            .Percent().Live();

    public static readonly Key<int> HotModule =
        Key.Int("hotModule", "Hot module", 0, 0, 65_535, "The hot cell is the address with this number, which must be under `ports`.").Live();

    public static readonly Key<long> HotStart = Key.Long("hotStart", "Hot from", 0, 0, long.MaxValue, "The first cycle of the hot spot.");

    public static readonly Key<long> HotStop = new(
        new KeyInfo("hotStop", KeyKind.Integer, "Hot until", "The first cycle after the hot spot.")
        {
            Default = "never",
            Min = 0,
            Choices = ["never"],
        },
        TrafficSettings.Never,
        (value, what) => value is YamlScalar word && word.Text.Equals("never", StringComparison.OrdinalIgnoreCase)
            ? TrafficSettings.Never
            : value.AsInteger(what, 0, orElse: " or never"));

    public static readonly Key<int> SourceQueue =
        Key.Int("sourceQueue", "Source queue", 16, 0, 1_000_000, "Requests that an open source can hold back. With 0 it drops what is refused.");

    public static readonly Key<bool> Retry = Key.Flag("retry", "Retry", false, "Send again what an unbuffered switch discards.");

    public static readonly Key<int> Outstanding =
        Key.Int("outstanding", "Outstanding", 0, 0, 64, "Above 0, each source keeps this many requests going, and `load` is ignored.");

    public static readonly Key<int> ThinkTime =
        Key.Int("thinkTime", "Think time", 0, 0, 1_000_000_000, "With `outstanding`: from a completion to the next request.").Unit("cycles");

    public static readonly Key<YamlValue?> Trace =
        Key.Structure(
            "trace", "Trace", "Requests, one a line: `cycle source op address [value]`. It replaces synthetic traffic, `warmup` and `cycles`.");

    public static readonly Key<string> TraceFile = Key.File("traceFile", "Trace file", "A trace in a file beside the design.");

    public static readonly Key<YamlValue?> Memory =
        Key.Structure("memory", "Initial memory", "A mapping from address to value. Other cells start at 0.");

    public static readonly Key<long> Warmup = Key.Long("warmup", "Warm-up", 1000, 0, LongestRun, "Cycles that run before measuring starts.");

    public static readonly Key<long> Cycles =
        Key.Long("cycles", "Cycles", 10_000, 0, LongestRun, "Cycles measured, at least 20. With 0 nothing is simulated, and only the models answer.");

    public static readonly Key<FluentVariant> Variant =
        Key.Choice<FluentVariant>("variant", "Variant", FluentVariant.FullAddress, "How a `fluent` node compares keys and sends ghosts.");

    public static readonly Key<RouteOrder> Order =
        Key.Choice<RouteOrder>("routeOrder", "Route order", RouteOrder.HighFirst, "Which end of the module's number is routed first.");

    public static readonly Key<int> Requests =
        Key.Int("requests", "Requests", 16, 1, 1024, "Loads of each source in a round.").Stops(1, 2, 4, 8, 16, 32, 64);

    public static readonly Key<int> Rounds = Key.Int("rounds", "Rounds", 20, 1, 10_000, "Rounds to run, each on an empty network.");

    public static readonly Key<int> Cells = Key.Int("cells", "Cells", 1024, 1, 1 << 20, "Cells of each module that the loads are drawn from.");

    public static KeySet All { get; } = NetworkKeys.All
        .Group("Traffic", Load, Pattern, HotFraction, HotProbability, HotModule, HotStart, HotStop, SourceQueue, Retry, Outstanding, ThinkTime)
        .Group("Trace", Trace, TraceFile, Memory)
        .Include(new KeySet().Group("Fluent", Variant, Order, Requests, Rounds, Cells), "fluent")
        .Group("Run", Warmup, Cycles, Key.Seed);

    /// <exception cref="DesignException">A key does not go with another, or the trace is wrong.</exception>
    public static TrafficSettings Read(Settings settings, NetworkSettings network)
    {
        var traffic = new TrafficSettings
        {
            Load = settings.Get(Load),
            HotShare = settings.Get(HotProbability, settings.Get(HotFraction)),
            HotIsExclusive = settings.Has(HotProbability),
            HotModule = ReadHotModule(settings, network.Ports),
            HotStart = settings.Get(HotStart),
            HotStop = settings.Get(HotStop),
            SourceQueue = settings.Get(SourceQueue),
            Retry = settings.Get(Retry),
            Outstanding = settings.Get(Outstanding),
            ThinkTime = settings.Get(ThinkTime),
            Trace = ReadTrace(settings, network.Ports),
            Memory = ReadMemory(settings),
            Warmup = settings.Get(Warmup),
            Cycles = settings.Get(Cycles),
            Seed = settings.Get(Key.Seed),
        };
        if (traffic.Trace is not null)
        {
            return traffic;
        }

        if (traffic.Cycles is > 0 and < Measurements.Batches)
        {
            throw settings.Error(Cycles, $"'cycles' must be at least {Measurements.Batches}, or 0 for the models alone, not {traffic.Cycles}.");
        }

        if (traffic.Outstanding == 0 && traffic.Load > network.Copies)
        {
            throw settings.Error(
                Load, $"'load' must be a number from 0 to {network.Copies} (the value of 'copies'), not {Values.Exact(traffic.Load)}.");
        }

        return settings.Get(Pattern) switch
        {
            null => traffic,
            _ when traffic.HotIsExclusive =>
                throw settings.Error(HotProbability, "'hotProbability' needs 'pattern' to be uniform. Use 'hotFraction'."),
            var pattern => traffic with { Destinations = ReadPattern(pattern, network.Wiring()) },
        };
    }

    public static FluentSettings ReadFluent(Settings settings)
    {
        int ports = settings.Get(NetworkKeys.Ports);
        if (ports > FluentSettings.MostPorts)
        {
            throw settings.Error(NetworkKeys.Ports, $"'ports' must be at most {FluentSettings.MostPorts} for the fluent switch, not {ports}.");
        }

        NetworkKeys.RequirePower(settings, ports, 2, "2 for the fluent switch");
        var section = settings.Section("fluent");
        var fluent = new FluentSettings
        {
            Ports = ports,
            QueueDepth = settings.Get(NetworkKeys.QueueDepth),
            HotShare = settings.Get(HotFraction),
            HotModule = ReadHotModule(settings, ports),
            Trace = ReadTrace(settings, ports),
            Variant = section.Get(Variant),
            RouteOrder = section.Get(Order),
            Requests = section.Get(Requests),
            Rounds = section.Get(Rounds),
            Cells = section.Get(Cells),
            Seed = settings.Get(Key.Seed),
        };
        return fluent is { Variant: FluentVariant.Shifted or FluentVariant.ZeroGhosts, RouteOrder: RouteOrder.LowFirst }
            ? throw section.Error(Order, $"'fluent.variant' set to {Key.Word(fluent.Variant)} needs 'fluent.routeOrder' to be high-first.")
            : fluent;
    }

    private static int ReadHotModule(Settings settings, int ports) => settings.Has(HotFraction) && settings.Has(HotProbability)
        ? throw settings.Error(HotProbability, "Give 'hotFraction' or 'hotProbability', not both.")
        : (int)(settings.Node(HotModule)?.AsInteger(HotModule.Name, 0, ports - 1) ?? 0);

    private static Trace? ReadTrace(Settings settings, int ports) =>
        settings.Source(Trace, TraceFile) is { } text ? TraceReader.Read(text, ports, settings.Span(Trace, TraceFile)) : null;

    private static Dictionary<long, long> ReadMemory(Settings settings)
    {
        var cells = new Dictionary<long, long>();
        foreach (var (address, value) in settings.Get(Memory)?.AsMap(Memory.Name).Entries ?? [])
        {
            long cell = address.Integer() is { } number and >= 0
                ? number
                : throw address.Error($"An address in 'memory' must be a whole number from 0 and under 2^63, not {Spelling.Quote(address.Text)}.");
            if (!cells.TryAdd(cell, value.AsInteger($"memory.{cell}")))
            {
                throw address.Error($"'memory' gives address {cell} twice.");
            }
        }

        return cells;
    }

    private static int[] ReadPattern(YamlValue pattern, MultistageWiring wiring)
    {
        int ports = wiring.Ports;
        if (pattern is YamlList { Items: var modules })
        {
            return modules.Count == ports
                ? [.. modules.Select(module => (int)module.AsInteger(Pattern.Name, 0, ports - 1))]
                : throw pattern.Error($"'pattern' must list a module for each of the {ports} sources, and it lists {modules.Count}.");
        }

        int half = wiring.Power(wiring.Stages / 2);
        Func<int, int> destination = Patterns[pattern.AsChoice(Pattern.Name, Patterns)] switch
        {
            "reversal" => wiring.Reverse,
            "shuffle" => wiring.RotateLeft,
            "transpose" when wiring.Stages % 2 == 0 => source => (source % half * half) + (source / half),
            "transpose" => throw pattern.Error($"'pattern' set to transpose needs an even number of stages, and there are {wiring.Stages}."),
            "complement" => source => ports - 1 - source,
            _ => source => source,
        };
        return [.. Enumerable.Range(0, ports).Select(destination)];
    }
}
