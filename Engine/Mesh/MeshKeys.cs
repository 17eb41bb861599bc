using Latticework.Engine.Designs;

namespace Latticework.Engine.Mesh;

internal static class MeshKeys
{
    public const int LongestMessage = 1024;
    public const int LongestRadix = 1024;
    public const int MostDimensions = 14;
    public const int MostChannels = 64;
    public const int DeepestBuffer = 1024;
    public const int LongestDelay = 1000;
    public const int MostCycles = 1_000_000_000;

    public static readonly Key<Shape> Topology =
        Key.Choice<Shape>("topology", "Topology", Shape.Torus, "A `unidirectional-torus` has only links down, and a `hypercube` is a mesh of radix 2.");

    public static readonly Key<int[]> Radix = new(
        new KeyInfo("radix", KeyKind.Integer, "Radix", "Nodes along each dimension. A list, x first, also sets `dimensions`.")
        {
            Default = "8",
            Min = 2,
            Max = LongestRadix,
            Stops = [2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32],
        },
        [8],
        ReadRadices);

    public static readonly Key<int> Dimensions = Key.Int("dimensions", "Dimensions", 2, 1, MostDimensions, "Node x + X·y + X·Y·z has x in dimension 0.");

    public static readonly Key<Routing> Route =
        Key.Choice<Routing>("routing", "Routing", Routing.DimensionOrder, "Which links a head may ask for. Every route is minimal.");

    public static readonly Key<int> Vcs = Key.Int("vcs", "Virtual channels", null, 1, MostChannels, "On each link between routers.")
        .DefaultNote("mesh 1, torus 2; one more if adaptive").Stops(1, 2, 3, 4, 6, 8, 16);

    public static readonly Key<ChannelPolicy> VcPolicy =
        Key.Choice<ChannelPolicy>("vcPolicy", "Channel classes", null, "How a torus splits its channels in two, against deadlock. A mesh always uses `any`.")
            .DefaultNote("dally-seitz; any if vcs is 1").Spelt(("dally-seitz", "Dally-Seitz"));

    public static readonly Key<int> NodeVcs = Key.Int("nodeVcs", "Node channels", 1, 1, MostChannels, "Virtual channels on an injection or ejection link.");

    public static readonly Key<int> Buffer =
        Key.Size("buffer", "Buffer", 1, 1, DeepestBuffer, "What a virtual channel holds. `unbounded` has one channel a link, and never blocks.").Unit("flits");

    public static readonly Key<Reuse> ChannelReuse = Key.Choice<Reuse>(
        "channelReuse", "Channel reuse", Reuse.AfterTail, "A channel is free once a tail has been sent on it, or only when its buffer is empty too.");

    public static readonly Key<Injection> Inject =
        Key.Choice<Injection>("injection", "Injection", Injection.Single, "One injection link a node, or one for each outgoing link and class.");

    public static readonly Key<Crossbar> CrossbarInputs = Key.Choice<Crossbar>(
        "crossbar", "Crossbar", Crossbar.PerChannel, "With `per-port`, the channels of an input link share one crossbar input. It needs a credit delay.");

    public static readonly Key<int> InjectDelay = Delay("inject", "Injection delay", 1, "Over an injection link.");
    public static readonly Key<int> RouteDelay =
        Delay("route", "Routing delay", 0, "From a head's reaching the front of its buffer to its asking for a channel.");
    public static readonly Key<int> AllocateDelay = Delay("allocate", "Allocation delay", 0, "From its getting one to its being sent.");
    public static readonly Key<int> SwitchDelay = Delay("switch", "Switch delay", 0, "Through the crossbar.");
    public static readonly Key<int> LinkDelay = Delay("link", "Link delay", 1, "Over a link between routers.");
    public static readonly Key<int> CreditDelay = Delay("credit", "Credit delay", 0, "From a flit's leaving a slot to the slot's being free.");

    public static readonly Key<WorkloadKind> Workload =
        Key.Choice<WorkloadKind>("workload", "Workload", null, "Processors that wait for replies, a fixed offered load, or a trace.")
            .DefaultNote("closed; trace if there is one");

    public static readonly Key<int> Outstanding =
        Key.Int("outstanding", "Outstanding requests", 1, 1, 64, "How many a processor may have out before it stalls.").Stops(1, 2, 3, 4, 6, 8, 16);

    public static readonly Key<double> ThinkTime = Key.Number("thinkTime", "Think time", 50, 1, 1e9, "The mean busy time between two requests, τ.")
        .Unit("cycles").Stops(1, 2, 5, 10, 15, 20, 25, 33.3, 40, 50, 75, 100, 200).Live();

    public static readonly Key<double> WriteFraction = Key.Number("writeFraction", "Writes", 0.2, 0, 1, "Their share of the requests.").Percent();

    public static readonly Key<YamlValue?> Lengths = Key.Structure("lengths", "Message lengths", "Flits of a read, its reply, a write and its reply.")
        .DefaultNote("[3, 9, 11, 3]; one way [2, 5, 6, 2]");

    public static readonly Key<int> MemoryTime = Key.Int("memoryTime", "Memory time", 4, 0, 1_000_000, "Between the starts of two accesses.").Unit("cycles");
    public static readonly Key<int> ReadLatency = Key.Int("readLatency", "Read latency", 4, 0, 1_000_000, "From a read's start to its reply.").Unit("cycles");
    public static readonly Key<int> WriteLatency = Key.Int("writeLatency", "Write latency", 8, 0, 1_000_000, "The same for a write.").Unit("cycles");

    public static readonly Key<double> Load = Key.Number("load", "Load", 0.1, 0, LongestMessage, "Flits that an open node offers a cycle, at most `length`.")
        .Stops(0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1).Live();

    public static readonly Key<int> Length = Key.Int("length", "Message length", 4, 1, LongestMessage, "Of an open node's messages.").Unit("flits");
    public static readonly Key<Pattern> Destinations = Key.Choice<Pattern>("pattern", "Pattern", Pattern.Uniform, "Where messages go.");
    public static readonly Key<bool> SelfTraffic = Key.Flag("selfTraffic", "Self traffic", false, "Whether a node sends to itself too.");
    public static readonly Key<double> HotFraction = Key.Number("hotFraction", "Hot share", 0, 0, 1, "Of the messages, to `hotNode`.").Percent().Live();
    public static readonly Key<int> HotNode = Key.Int("hotNode", "Hot node", 0, 0, NetworkSettings.MostNodes - 1, "The hot spot.").Live();
    public static readonly Key<double> Locality =
        Key.Number("locality", "Local share", 0, 0, 1, "Of the messages, to the sender's neighbours.").Percent().Live();

    public static readonly Key<YamlValue?> Trace = Key.Structure("trace", "Trace", "One message a line: cycle, source, destination and length.");
    public static readonly Key<string> TraceFile = Key.File("traceFile", "Trace file", "The same, from a file.");
    public static readonly Key<YamlValue?> BookSim = Key.Structure("booksim", "BookSim", "A BookSim configuration. Keys written beside it win.");
    public static readonly Key<string> BookSimFile = Key.File("booksimFile", "BookSim file", "The same, from a file.");

    public static readonly Key<Method> Approach =
        Key.Choice<Method>("method", "Method", Method.Both, "`both` adds the mean value analysis where it applies. `model` insists on it.");

    public static readonly Key<int> Warmup = Key.Int("warmup", "Warm-up", 2000, 0, MostCycles, "Cycles that are run and ignored.");
    public static readonly Key<int> Cycles = Key.Int("cycles", "Cycles", 20_000, 20, MostCycles, "Cycles that are measured.");

    public static readonly KeySet All = new KeySet()
        .Group("Network", Topology, Radix, Dimensions, Route)
        .Group("Router", Vcs, VcPolicy, NodeVcs, Buffer, ChannelReuse, Inject, CrossbarInputs)
        .Include(new KeySet().Group("Pipeline", InjectDelay, RouteDelay, AllocateDelay, SwitchDelay, LinkDelay, CreditDelay), "delays")
        .Group("Traffic", Workload, Load, Length, Destinations, SelfTraffic, HotFraction, HotNode, Locality, Trace, TraceFile)
        .Group("Processors", Outstanding, ThinkTime, WriteFraction, Lengths, MemoryTime, ReadLatency, WriteLatency)
        .Group("Run", Approach, Warmup, Cycles, Key.Seed, BookSim, BookSimFile);

    private static Key<int> Delay(string name, string label, int least, string help) =>
        Key.Int(name, label, least, least, LongestDelay, help).Unit("cycles");

    private static int[] ReadRadices(YamlValue value, string what) => value switch
    {
        YamlList { Items.Count: 0 or > MostDimensions } => throw value.Error($"'{what}' must list from 1 to {MostDimensions} dimensions."),
        YamlList list => [.. list.Items.Select(item => (int)item.AsInteger(what, 2, LongestRadix))],
        _ => [(int)value.AsInteger(what, 2, LongestRadix, ", or a list of them")],
    };
}
