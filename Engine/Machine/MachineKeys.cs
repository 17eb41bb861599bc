using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Machine;

/// <summary>The lab's keys, and the rules between those that describe the hardware.</summary>
internal static class MachineKeys
{
    public const string NetworkSection = "network";
    public const int MostProcesses = 524_288;
    public const int MostExplored = 16;

    private const int MostSimulated = 4096;
    private const int MostPorts = 65_536;
    private const int ShortestTurn = 5;

    public static readonly Key<YamlValue?> Program =
        Key.Structure("program", "Program", "The program's text. With neither this nor `programFile`, every process draws a ticket.");

    public static readonly Key<string> ProgramFile = Key.File("programFile", "Program file", "The program, in a file beside the design.");

    public static readonly Key<ProgramLanguage> Language =
        Key.Choice<ProgramLanguage>("language", "Language", null, "The lab's C, or Epp1 assembly.").DefaultNote("epp1 for a .asm file, else c");

    public static readonly Key<YamlValue?> Use = new(
        new KeyInfo(
            "use", KeyKind.Choice, "Library", "A library, or a list of them: a file beside the design that has exactly this name, or else a built-in one.")
        {
            Choices = Libraries.Names,
            OpenEnded = true,
        },
        null,
        (value, _) => value);

    public static readonly Key<YamlValue?> Constants =
        Key.Structure("constants", "Constants", "Names and numbers that replace the values of top-level `const`, `#define` or `equ`, a library's included.");

    public static readonly Key<YamlValue?> Data =
        Key.Structure("data", "Data", "For each shared variable named: a number, a list, `{file: name}` or `{random: [low, high]}`.");

    public static readonly Key<int> Processors = Key.Int(
        "processors", "Processors", 16, 1, MostPorts, "Any number up to 4096; more only with `maxCycles: 0`.")
        .Stops(1, 2, 3, 4, 8, 16, 32, 64, 128, 256, 1024, 4096);

    public static readonly Key<ProcessorKind> Processor = Key.Choice<ProcessorKind>(
        "processor", "Processor", ProcessorKind.Blocking, "One process that waits for memory, the Epp1's circulating streams, or Morishita's fixed turns.");

    public static readonly Key<int> Streams = Key.Int(
        "streams", "Streams", null, 1, 256, "Processes on a processor: 1 if blocking; by default 16 if interleaved, and 1.5 round trips if pipelined.")
        .Stops(1, 2, 4, 5, 8, 12, 16, 24, 32, 64).DefaultNote("by processor");

    public static readonly Key<double> MissRate =
        Key.Number("missRate", "Miss rate", null, 0, 1, "The share of instructions that are fetched from shared memory.")
        .Percent().DefaultNote("0; interleaved: 1");

    public static readonly Key<double> DirtyRate =
        Key.Number("dirtyRate", "Dirty misses", 0, 0, 1, "The share of those misses that also write a word back.").Percent();

    public static readonly Key<int> PostedStores =
        Key.Int("postedStores", "Posted stores", 0, 0, 8, "Stores that a process on a blocking processor may have in flight without waiting.");

    public static readonly Key<int> StepCost =
        Key.Int("stepCost", "Step cost", 1, 0, 100, "Instructions charged for a step of C. With 0, only shared accesses count.").Stops(0, 1, 2, 4, 8);

    public static readonly Key<int> Backoff =
        Key.Int("backoff", "Backoff", 0, 0, 1_000_000, "The limit of the doubling delay between the polls of `await`; 0 is none.")
            .Stops(0, 4, 16, 64, 256, 1024);

    public static readonly Key<MemoryKind> Memory =
        Key.Choice<MemoryKind>("memory", "Memory", MemoryKind.Network, "Modules behind a network, or a memory with no contention.");

    public static readonly Key<int> IdealLatency =
        Key.Int("idealLatency", "Ideal latency", 1, 1, 10_000, "The time of an access to ideal memory.").Unit("cycles").Stops(1, 2, 5, 10, 20, 50, 100);

    public static readonly Key<double> NetworkPeriod = new(
        new KeyInfo(
            "networkPeriod", KeyKind.Number, "Network period", "Processor cycles in a cycle of the network and its modules: 0.25, 0.5, or a whole number.")
        {
            Default = "1",
            Min = 0.25,
            Max = 16,
            Stops = [0.25, 0.5, 1, 2, 3, 4, 8, 16],
        },
        1,
        (value, what) => (value as YamlScalar)?.Number() is { } period && (period is 0.25 or 0.5 || (period is >= 1 and <= 16 && double.IsInteger(period)))
            ? period
            : throw value.Mismatch(what, "0.25, 0.5, or a whole number from 1 to 16"));

    public static readonly Key<bool> Numa = Key.Flag("numa", "Local modules", false, "Processor i reaches module i directly, in one cycle.");

    public static readonly Key<long> MaxCycles = Key.Long(
        "maxCycles", "Cycle limit", 10_000_000, 0, 2_000_000_000, "The run ends as `timeout` here. With 0, only the model's figures are given.");

    public static readonly Key<bool> Baseline =
        Key.Flag("baseline", "Baseline", false, "Also run on one processor with the same `streams`, for the speed-up.");

    public static readonly Key<YamlValue?> Scaling = Key.Structure(
        "scaling", "Scaling", "`{size: N, serial: 1, parallel: 3}` fits T = a·N^serial + d·N^parallel/P to a sweep of that constant and `processors`.");

    public static readonly Key<VerifyKind> Verify =
        Key.Choice<VerifyKind>("verify", "Verify", VerifyKind.None, "In place of the timed run, try every interleaving of a C program, or many random ones.");

    public static readonly Key<int> MaxStates =
        Key.Int("maxStates", "State limit", 1_000_000, 1, 20_000_000, "Past this many states, exhaustive verification says `unknown`.");

    public static readonly Key<int> Schedules = Key.Int("schedules", "Schedules", 200, 1, 1_000_000, "How many schedules random verification tries.");

    private static readonly KeySet NetworkKeySet = new KeySet()
        .Group("Network", NetworkKeys.Radix, NetworkKeys.Topology, NetworkKeys.Copies, NetworkKeys.PacketLength, NetworkKeys.ReplyLength)
        .Group("Network", NetworkKeys.MemoryCycle, NetworkKeys.MemoryLatency)
        .Group("Switch", WithoutFluent(), NetworkKeys.QueueDepth, NetworkKeys.SharedBuffer, NetworkKeys.SharedLimit)
        .Group("Switch", NetworkKeys.FlowControl, NetworkKeys.Arbitration)
        .Group("Combining", Restarting(NetworkKeys.Combining), NetworkKeys.CombineOps, NetworkKeys.Alu, NetworkKeys.Adaptive)
        .Group("Combining", NetworkKeys.WaitBuffer, NetworkKeys.WaitBufferFull);

    public static KeySet All { get; } = new KeySet()
        .Group("Program", Program, ProgramFile, Language, Use, Constants, Data, StepCost, Backoff)
        .Group("Processors", Processors, Processor, Streams, MissRate, DirtyRate, PostedStores)
        .Group("Memory", Memory, IdealLatency, NetworkPeriod, Numa)
        .Include(NetworkKeySet, NetworkSection)
        .Group("Run", MaxCycles, Baseline, Scaling, Key.Seed)
        .Group("Verification", Verify, MaxStates, Schedules);

    /// <exception cref="DesignException">Two keys do not go together, or the machine is past a limit.</exception>
    public static MachineSettings Read(Settings settings)
    {
        var (processors, kind, simulated) = (settings.Get(Processors), settings.Get(Processor), settings.Get(MaxCycles) > 0);
        if (simulated && processors > MostSimulated)
        {
            throw settings.Error(Processors, $"'processors' must be at most {MostSimulated}, not {processors}, unless 'maxCycles' is 0.");
        }

        var machine = new MachineSettings
        {
            Processors = processors,
            Processor = kind,
            Network = settings.Get(Memory) == MemoryKind.Ideal ? null : ReadNetwork(settings.Section(NetworkSection), processors, simulated),
            IdealLatency = settings.Get(IdealLatency),
            NetworkPeriod = settings.Get(NetworkPeriod),
            Numa = settings.Get(Numa),
            MissRate = settings.Get(MissRate, kind == ProcessorKind.Interleaved ? 1 : 0),
            DirtyRate = settings.Get(DirtyRate),
            PostedStores = settings.Get(PostedStores),
            MaxCycles = settings.Get(MaxCycles),
            Seed = settings.Get(Key.Seed),
        };
        int usual = kind switch
        {
            ProcessorKind.Blocking => 1,
            ProcessorKind.Interleaved => 16,
            _ => Math.Max(ShortestTurn, (int)Math.Ceiling(1.5 * machine.RoundTrip)),
        };
        machine = machine with { Streams = settings.Get(Streams, usual) };
        return machine switch
        {
            { Processor: ProcessorKind.Blocking, Streams: > 1 } =>
                throw settings.Error(Streams, "'streams' must be 1 on a blocking processor. Set 'processor' to interleaved or pipelined."),
            { Processor: ProcessorKind.Pipelined, Streams: < ShortestTurn } =>
                throw settings.Error(Streams, $"'streams' must be at least {ShortestTurn} on a pipelined processor, not {machine.Streams}."),
            { Processor: not ProcessorKind.Blocking, PostedStores: > 0 } =>
                throw settings.Error(PostedStores, "'postedStores' needs 'processor' to be blocking."),
            { Processes: > MostProcesses } when simulated => throw new DesignException(
                $"'processors' times 'streams' is {machine.Processes} processes, and the limit is {MostProcesses}.", settings.Span(Streams, Processors)),
            _ => machine,
        };
    }

    private static NetworkSettings ReadNetwork(Settings section, int processors, bool simulated)
    {
        int radix = section.Get(NetworkKeys.Radix);
        int ports = radix;
        while (ports < processors)
        {
            ports *= radix;
        }

        var network = NetworkKeys.Read(section, ports);
        if (simulated && (ports > MostPorts || network.Queues > NetworkSettings.MostQueues))
        {
            throw section.Error(
                NetworkKeys.Radix,
                $"With a '{section.NameOf(NetworkKeys.Radix)}' of {radix}, {processors} 'processors' need {ports} ports and {network.Queues} queues. "
                + $"The limits are {MostPorts} and {NetworkSettings.MostQueues} (2^25).");
        }

        return network;
    }

    private static Key<string> WithoutFluent()
    {
        var info = NetworkKeys.Switch.Info;
        return Key.Choice(info.Name, info.Label, info.Default, [.. info.Choices.Except([Key.Word(SwitchKind.Fluent)])], info.Help);
    }

    /// <summary>A program's timing belongs to one machine, so here no change joins a run in progress.</summary>
    private static Key<T> Restarting<T>(Key<T> key) => new(key.Info with { Live = false }, key.Fallback, key.Read);
}
