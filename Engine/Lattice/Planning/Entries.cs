using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Planning;

/// <summary>The lists of a design, each entry checked for keys that it may not have.</summary>
internal static class Entries
{
    public static List<YamlMap> Wires(YamlMap phase) => Of(phase, "wires", "at", "path");

    public static List<YamlMap> Codes(YamlMap phase) => Of(phase, "codes", "at", "code", "args", "id");

    public static List<YamlMap> Ports(YamlMap phase) => Of(phase, "ports", ["at", .. Grid.Sides]);

    public static List<YamlMap> Streams(YamlMap phase) => Of(phase, "streams", "at", "port", "name", "direction", "index", "step");

    public static List<YamlMap> Inputs(YamlMap root) => Of(root, "inputs", "name", "data", "dataFile", "values");

    public static List<YamlMap> Pokes(YamlMap root) => Of(root, "pokes", "at", "variable", "value", "tick", "phase");

    public static List<YamlMap> Phases(YamlMap root) => Of(root, "phases", ["name", .. LatticeKeys.OfPhase.Select(key => key.Name)]);

    /// <param name="kind"><c>pes</c> or <c>switches</c>.</param>
    public static IReadOnlyList<YamlValue> Faults(YamlMap root, string kind) =>
        root["faults"]?.AsMap("faults").Only("faults", "pes", "switches")[kind]?.AsList(kind) ?? [];

    public static IReadOnlyList<YamlValue> ProgramFiles(YamlMap root) => root["programFile"] switch
    {
        null => [],
        YamlList list => list.Items,
        var one => [one],
    };

    private static List<YamlMap> Of(YamlMap map, string list, params string[] keys) =>
        [.. (map[list]?.AsList(list) ?? []).Select(item => item.AsMap(list).Only(list, keys))];
}
