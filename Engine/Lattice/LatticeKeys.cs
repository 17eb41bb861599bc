using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice;

internal enum Interconnect { Chip, Pringle }

internal static class LatticeKeys
{
    public static readonly Key<int> Size = Key.Int("size", "PEs on a side", 8, 2, 64, "The lattice is a square of processing elements.");
    public static readonly Key<int> Corridor = Key.Int("corridor", "Corridor", 1, 1, 4, "Switches between neighbouring PEs.");
    public static readonly Key<int> Border = Key.Int("border", "Border", 1, 1, 4, "Switches outside the edge PEs, at most `corridor`.");
    public static readonly Key<int> Crossover = Key.Int("crossover", "Crossover", 4, 1, 4, "The most wires through one switch.");
    public static readonly Key<YamlValue?> Faults = Key.Structure("faults", "Faults", "What is dead: `{pes: [selectors], switches: [addresses]}`.");
    public static readonly Key<YamlValue?> Program = Key.Structure("program", "Program", "XX text, with any number of codes.");
    public static readonly Key<YamlValue?> ProgramFile = Key.Structure("programFile", "Program files", "A file of XX, or a list of them.");
    public static readonly Key<YamlValue?> Inputs = Key.Structure("inputs", "Inputs", "A list of `{name}` with `data`, `dataFile` or `values`.");
    public static readonly Key<YamlValue?> Phases = Key.Structure("phases", "Phases", "Up to 16, each with a `name` and the keys of one phase.");
    public static readonly Key<YamlValue?> Pokes =
        Key.Structure("pokes", "Pokes", "Changes to running PEs: a list of `{at, variable, value, tick, phase}`.");

    public static readonly Key<int> BufferSize =
        Key.Int("bufferSize", "Buffer", 32, 8, 256, "Bytes at each port, rounded up to a power of two.").Unit("bytes").Stops(8, 16, 32, 64, 128, 256);

    public static readonly Key<Interconnect> Network =
        Key.Choice<Interconnect>("interconnect", "Interconnect", Interconnect.Chip, "The switches, or the Pringle's polled bus in their place.")
            .Spelt(("chip", "CHiP"));

    public static readonly Key<int> PollStart = Key.Int("pollStart", "First poll", 0, 0, int.MaxValue, "The PE, from 0, that the bus visits at tick 0.");
    public static readonly Key<int> IoTicks =
        Key.Int("ioTicks", "Read or write", 1, 1, 100_000_000, "How long a read or a write lasts.").Unit("ticks").Stops(1, 2, 3, 4, 8, 16);

    public static readonly Key<int> SwitchTicks =
        Key.Int("switchTicks", "Switch delay", 0, 0, 100_000_000, "The delay for each switch crossed.").Unit("ticks").Stops(0, 1, 2, 4, 8);

    public static readonly Key<int> MaxTicks = Key.Int("maxTicks", "Tick limit", 100_000, 1, 100_000_000, "The limit for each phase.");

    /// <summary>Read at the top of the design, or in each of its phases.</summary>
    public static readonly Key[] OfPhase =
    [
        Key.Structure("wires", "Wires", "A list of `{at, path}`: a wire from each selected PE, by compass moves."),
        Key.Structure("codes", "Codes", "A list of `{at, code, args, id}`. Later entries replace earlier ones; `id` sets the first PE's `PEID`."),
        Key.Structure("ports", "Port names", "A list of `{at}` with names for any of `north`, `northEast`, … `northWest`."),
        Key.Structure("streams", "Streams", "A list of `{at, port, name, direction, index, step}`, for ports that lead to pads."),
        Key.Structure("graph", "Graph", "In place of `wires` and `ports`: `{kind, nodes}` or `{edges}`, and `pin`, laid out automatically."),
        Key.Text("until", "Until", "all", "The phase ends when `all` PEs, `any`, or one such as `2 3` has halted."),
    ];

    public static KeySet All { get; } = new KeySet()
        .Group("Lattice", Size, Corridor, Border, Crossover, Faults)
        .Group("Program", [Program, ProgramFile, .. OfPhase, Phases, Inputs, Pokes])
        .Group("Time", BufferSize, Network, PollStart, IoTicks, SwitchTicks, MaxTicks, Key.Seed);
}
