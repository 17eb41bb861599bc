using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Topology;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>The keys of <see cref="NetworkSettings"/>. They say nothing of traffic, so another lab can take them under a section.</summary>
internal static class NetworkKeys
{
    private const int DeepestQueue = 4096;
    private const int MostWays = 64;

    public static readonly Key<int> Ports = Key.Int("ports", "Ports", 64, 2, 65_536, "Sources, and as many memory modules. A power of `radix`.");

    public static readonly Key<int> Radix =
        Key.Int("radix", "Radix", 2, 2, 256, "Inputs and outputs of one switch. Equal to `ports`, it is a crossbar.");

    public static readonly Key<MultistageTopology> Topology =
        Key.Choice<MultistageTopology>("topology", "Topology", MultistageTopology.Omega, "How the stages are wired.");

    public static readonly Key<int> Copies = Key.Int("copies", "Copies", 1, 1, 16, "Parallel copies of the whole network.");

    public static readonly Key<int> Dilation = Key.Int(
        "dilation", "Dilation", 1, 1, 8, "Wires in a link. Above 1 it needs `unbuffered`, no replies, and `packetLength` and `memoryCycle` of 1.");

    public static readonly Key<int> PacketLength =
        Key.Int("packetLength", "Request length", 1, 1, 64, "How long a request occupies a link.").Unit("cycles");

    public static readonly Key<int> ReplyLength =
        Key.Int("replyLength", "Reply length", null, 1, 64, "The cycles for which a reply occupies a link.").DefaultNote("packetLength");

    public static readonly Key<bool> Replies = Key.Flag("replies", "Replies", true, "Without replies, a request is finished on reaching its module.");

    public static readonly Key<SwitchKind> Switch = Key.Choice<SwitchKind>("switch", "Switch", SwitchKind.Output, "Where messages wait in a switch.");

    public static readonly Key<int> QueueDepth =
        Key.Size("queueDepth", "Queue depth", 4, 1, DeepestQueue, "Messages in one queue.").Stops(1, 2, 3, 4, 6, 8, 12, 16, 32);

    public static readonly Key<int> SharedBuffer =
        Key.Size("sharedBuffer", "Shared pool", null, 1, DeepestQueue, "Messages in one `shared` switch.")
            .Stops(1, 2, 4, 6, 8, 12, 16, 32).DefaultNote("radix × queueDepth");

    public static readonly Key<int> SharedLimit =
        Key.Size("sharedLimit", "Pool limit", Key.Unbounded, 1, Key.Unbounded, "The most messages of a `shared` pool that may wait for one output.")
            .Stops(1, 2, 3, 4, 5, 6, 7, 8, 16);

    public static readonly Key<FlowControl> FlowControl = Key.Choice<FlowControl>(
        "flowControl", "Flow control", Networks.FlowControl.Global, "Whether a vacated slot can be refilled in the same cycle, or only in the next.");

    public static readonly Key<Arbitration> Arbitration = Key.Choice<Arbitration>(
        "arbitration", "Arbitration", Networks.Arbitration.Random, "The order in which a switch takes the offers of one cycle.");

    public static readonly Key<int> Combining = new Key<int>(
        new KeyInfo("combining", KeyKind.Choice, "Combining", "How many requests for one cell a switch may merge; also `2-way` to `64-way`.")
        {
            Choices = ["none", "pairwise", "unlimited"],
            OpenEnded = true,
            Default = "none",
        },
        1,
        ReadWays).Live();

    public static readonly Key<CombineOps> CombineOps = Key.Choice<CombineOps>(
        "combineOps", "Operations", Networks.CombineOps.All, "Whether any two operations on a cell combine, or only equal ones.");

    public static readonly Key<Alu> Alu =
        Key.Choice<Alu>("alu", "ALU", Networks.Alu.Coupled, "With a decoupled ALU the head of a queue cannot combine.");

    /// <summary>Null stands for <c>true</c>, whose limit depends on the ALU.</summary>
    public static readonly Key<int?> Adaptive = new(
        new KeyInfo(
            "adaptive",
            KeyKind.Choice,
            "Adaptive queues",
            "A queue is full once it holds this many combined messages. `true` is 1, or 2 with a decoupled ALU.")
        {
            Choices = ["false", "true"],
            OpenEnded = true,
            Default = "false",
        },
        Key.Unbounded,
        (value, what) => (value as YamlScalar)?.Flag() switch
        {
            true => null,
            false => Key.Unbounded,
            null => (int)Math.Min(Key.Unbounded, value.AsInteger(what, 1, orElse: ", true or false")),
        });

    public static readonly Key<int> WaitBuffer =
        Key.Size("waitBuffer", "Wait buffer", 32, 0, DeepestQueue, "Combines that one switch output can remember until their replies return.")
            .Stops(0, 1, 2, 4, 8, 16, 32, 100);

    public static readonly Key<WaitBufferFull> WaitBufferFull = Key.Choice<WaitBufferFull>(
        "waitBufferFull", "When it is full", Networks.WaitBufferFull.Skip, "Do not combine, or hold the combined message. `stall` needs `pairwise`.");

    public static readonly Key<int> MemoryCycle =
        Key.Int("memoryCycle", "Memory cycle", 1, 1, 1000, "The least time between two requests that a module takes.")
            .Unit("cycles").Stops(1, 2, 3, 4, 6, 8, 16, 40);

    public static readonly Key<int> MemoryLatency =
        Key.Int("memoryLatency", "Memory latency", null, 1, 1000, "The cycles from taking a request until its reply is ready.").DefaultNote(
            "memoryCycle");

    public static KeySet All { get; } = new KeySet()
        .Group("Network", Ports, Radix, Topology, Copies, Dilation, PacketLength, ReplyLength, Replies)
        .Group("Switch", Switch, QueueDepth, SharedBuffer, SharedLimit, FlowControl, Arbitration)
        .Group("Combining", Combining, CombineOps, Alu, Adaptive, WaitBuffer, WaitBufferFull)
        .Group("Memory", MemoryCycle, MemoryLatency);

    /// <summary>Reads a network of any switch but <c>fluent</c>.</summary>
    /// <exception cref="DesignException">Two keys do not go together.</exception>
    public static NetworkSettings Read(Settings settings, int ports)
    {
        int radix = settings.Get(Radix);
        int depth = settings.Get(QueueDepth);
        RequirePower(settings, ports, radix, $"'{settings.NameOf(Radix)}', {radix}");
        var network = new NetworkSettings
        {
            Ports = ports,
            Radix = radix,
            Topology = settings.Get(Topology),
            Switch = settings.Get(Switch),
            QueueDepth = depth,
            SharedBuffer = settings.Get(SharedBuffer, depth == Key.Unbounded ? depth : radix * depth),
            SharedLimit = settings.Get(SharedLimit),
            FlowControl = settings.Get(FlowControl),
            Arbitration = settings.Get(Arbitration),
            PacketLength = settings.Get(PacketLength),
            ReplyLength = settings.Get(ReplyLength, settings.Get(PacketLength)),
            Replies = settings.Get(Replies),
            Copies = settings.Get(Copies),
            Dilation = settings.Get(Dilation),
            MemoryCycle = settings.Get(MemoryCycle),
            MemoryLatency = settings.Get(MemoryLatency, settings.Get(MemoryCycle)),
            CombiningWays = settings.Get(Combining),
            CombineOps = settings.Get(CombineOps),
            Alu = settings.Get(Alu),
            CombineLimit = settings.Get(Adaptive) ?? (settings.Get(Alu) == Networks.Alu.Coupled ? 1 : 2),
            WaitBuffer = settings.Get(WaitBuffer),
            WaitBufferFull = settings.Get(WaitBufferFull),
        };
        CheckNeeds(settings, network);
        return network;
    }

    /// <param name="radixText">How the error should name the radix.</param>
    public static void RequirePower(Settings settings, int ports, int radix, string radixText)
    {
        if (MultistageWiring.StagesFor(ports, radix) is not null)
        {
            return;
        }

        long below = radix;
        while (below * radix < ports)
        {
            below *= radix;
        }

        string near = below > ports || below * radix > Ports.Info.Max ? $"{below}" : $"{below} or {below * radix}";
        throw new DesignException(
            $"'{settings.NameOf(Ports)}' must be a power of {radixText}, and {ports} is not. Try {near}.", settings.Span(Ports, Radix));
    }

    /// <summary>Call before a network is built.</summary>
    public static void RequireSize(Settings settings, NetworkSettings network)
    {
        if (network.Queues > NetworkSettings.MostQueues)
        {
            throw new DesignException(
                $"The network has {network.Queues} queues, and the limit is {NetworkSettings.MostQueues} (2^25). Lower '{settings.NameOf(Ports)}', "
                + $"'{settings.NameOf(Radix)}' or '{settings.NameOf(Copies)}', or choose another '{settings.NameOf(Switch)}' than split.",
                settings.Span(Ports, Radix, Copies));
        }
    }

    private static void CheckNeeds(Settings settings, NetworkSettings network)
    {
        void Need(bool holds, Key key, string when, Key other, string values)
        {
            if (!holds)
            {
                throw settings.Error(key, $"'{settings.NameOf(key)}'{when} needs '{settings.NameOf(other)}' to be {values}.");
            }
        }

        if (network.Dilation > 1)
        {
            Need(network.Switch == SwitchKind.Unbuffered, Dilation, " above 1", Switch, "unbuffered");
            Need(!network.Replies, Dilation, " above 1", Replies, "false");
            Need(network.PacketLength == 1, Dilation, " above 1", PacketLength, "1");
            Need(network.MemoryCycle == 1, Dilation, " above 1", MemoryCycle, "1");
        }

        if (network.CombiningWays > 1)
        {
            bool stalls = network.WaitBufferFull == Networks.WaitBufferFull.Stall;
            Need(network.Replies, Combining, "", Replies, "true");
            Need(network.Switch is SwitchKind.Output or SwitchKind.Split, Combining, "", Switch, "output or split");
            Need(!stalls || network.CombiningWays == 2, WaitBufferFull, " set to stall", Combining, "pairwise");
            Need(!stalls || network.WaitBuffer > 0, WaitBufferFull, " set to stall", WaitBuffer, "at least 1");
        }
    }

    private static int ReadWays(YamlValue value, string what)
    {
        string word = (value as YamlScalar)?.Text.ToLowerInvariant() ?? "";
        return word switch
        {
            "none" => 1,
            "pairwise" => 2,
            "unlimited" => Key.Unbounded,
            [.. var count, '-', 'w', 'a', 'y'] when int.TryParse(count, CultureInfo.InvariantCulture, out int ways) && ways is >= 2 and <= MostWays =>
                ways,
            _ => throw value.Mismatch(
                what, $"none, pairwise, 2-way to {MostWays}-way, or unlimited", Spelling.DidYouMean(word, Combining.Info.Choices)),
        };
    }
}
