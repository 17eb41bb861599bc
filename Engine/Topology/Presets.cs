using Latticework.Engine.Designs;

namespace Latticework.Engine.Topology;

/// <param name="Keys">A YAML mapping.</param>
internal sealed record Preset(string Name, string Keys, string Note);

/// <summary>The machines of Siegel, Nation, Kruskal and Napolitano, section VII.</summary>
internal static class Presets
{
    public static IReadOnlyList<Preset> All { get; } =
    [
        new("aspro", "{network: flip, size: 32, control: stage}", "ASPRO: five control lines, and so 32 permutations."),
        new("cedar", "{network: cube, size: 64, radix: 8, linkBits: 64, cycleNs: 85}", "Cedar: a read is two transits and 8 memory cycles, 1020 ns."),
        new(
            "gp1000",
            "{network: cube, size: 256, radix: 4, linkBits: 4, cycleNs: 125, overheadBits: 80}",
            "GP1000: 256 ports, the next power of 4 above its 128 processors."),
        new(
            "tc2000",
            "{network: cube, size: 512, radix: 8, linkBits: 8, cycleNs: 26.316, overheadBits: 80}",
            "TC2000: 38 MHz. The 80 bits of overhead are not published; they fit all four published rates."),
        new(
            "pasm",
            "{network: extra-stage-cube, size: 16, linkBits: 16}",
            "PASM: a circuit-switched cube with one stage more, which is bypassed until there is a fault."),
        new(
            "rp3",
            "{network: cube, size: 256, radix: 4, linkBits: 8, cycleNs: 70, stageCycles: 2}",
            "RP3: the real one has 128 ports with two paths, whose wiring the paper does not give."),
        new("ultracomputer", "{network: cube, size: 256, linkBits: 32, cycleNs: 40}", "Ultracomputer: the proposed machine, with a cycle of 30 to 50 ns."),
    ];

    public static Preset? Named(string? name) => All.FirstOrDefault(preset => preset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A design's keys, and those of its preset that it does not write itself.</summary>
    public static YamlMap Expand(YamlMap design) => Named((design[TopologyKeys.Preset.Name] as YamlScalar)?.Text) is { } preset
        ? YamlReader.Read(preset.Keys, null).AsMap(preset.Name).Entries
            .Where(entry => design[entry.Key.Text] is null)
            .Aggregate(design, (map, entry) => map.With(entry.Key.Text, entry.Value))
        : design;
}
