using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Topology;

/// <summary>Reads and writes permutations. Each is an array of destinations, with <see cref="Idle"/> for a port that sends nothing.</summary>
internal static partial class Permutations
{
    public const int Idle = -1;

    private const string What = "permutation";

    /// <summary>Each name with the letters of its arguments.</summary>
    private static readonly string[] Forms =
        ["identity", "complement", "shift K", "affine J K", "segment-shift J K", "shuffle", "unshuffle", "bit-reversal", "transpose", "xor K", "random"];

    /// <exception cref="DesignException">It is not a permutation of that many ports.</exception>
    public static int[] Read(YamlValue written, int size, long seed)
    {
        int[] destinations = written switch
        {
            YamlList list => Listed(list, size),
            YamlScalar { Text: var text } when text.TrimStart().StartsWith('(') => FromCycles(written, text, size),
            YamlScalar { Text: var text } when text.TrimStart().StartsWith('[') => Listed(new YamlList([.. Words(text.Trim().Trim('[', ']'), written)]), size),
            YamlScalar { Text: var text } => Named(written, text, size, seed),
            _ => throw written.Mismatch(What, "a list, cycles or a name"),
        };
        var senders = new Dictionary<int, int>();
        foreach (var (source, destination) in destinations.Index().Where(pair => pair.Item != Idle))
        {
            if (!senders.TryAdd(destination, source))
            {
                throw written.Error($"'{What}' is not one-to-one: {senders[destination]} and {source} both go to {destination}.");
            }
        }

        return destinations;
    }

    /// <summary>A full permutation in cycle notation, without the ports that stay.</summary>
    public static string ToCycles(int[] destinations)
    {
        var (cycles, seen) = (new List<string>(), new bool[destinations.Length]);
        for (int first = 0; first < destinations.Length; first++)
        {
            var cycle = new List<int>();
            for (int port = first; !seen[port]; port = destinations[port])
            {
                seen[port] = true;
                cycle.Add(port);
            }

            if (cycle.Count > 1)
            {
                cycles.Add($"({Values.Exact(cycle)})");
            }
        }

        return cycles.Count == 0 ? "identity" : string.Concat(cycles);
    }

    private static IEnumerable<YamlScalar> Words(string text, YamlValue place) =>
        text.Split([' ', ',', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(word => new YamlScalar(word) { Span = place.Span });

    private static int[] Listed(YamlList list, int size) => list.Items.Count == size
        ? [.. list.Items.Select(item => item.IsNull ? Idle : (int)item.AsInteger(What, 0, size - 1, " or null"))]
        : throw list.Error($"'{What}' lists {list.Items.Count} destinations, and the network has {size} ports.");

    private static int[] FromCycles(YamlValue written, string text, int size)
    {
        if (Cycle().Replace(text, "").Trim(' ', ',', '\t', '\n', '\r') is { Length: > 0 } rest)
        {
            throw written.Error($"'{What}' has {Spelling.Quote(rest)} outside its cycles. Write them as (0 6 4)(1 5).");
        }

        int[] destinations = [.. Enumerable.Range(0, size)];
        var named = new HashSet<int>();
        foreach (Match match in Cycle().Matches(text))
        {
            int[] cycle = [.. Words(match.Groups[1].Value, written).Select(word => (int)word.AsInteger(What, 0, size - 1))];
            foreach (var (place, port) in cycle.Index())
            {
                destinations[port] = named.Add(port)
                    ? cycle[(place + 1) % cycle.Length]
                    : throw written.Error($"'{What}' is not one-to-one: its cycles name {port} twice.");
            }
        }

        return destinations;
    }

    private static int[] Named(YamlValue written, string text, int size, long seed)
    {
        var words = Words(text, written).ToList();
        if (words is [var first, ..] && first.Integer() is not null)
        {
            return Listed(new YamlList(words) { Span = written.Span }, size);
        }

        string[] names = [.. Forms.Select(form => form.Split(' ')[0])];
        int chosen = (words.FirstOrDefault() ?? written).AsChoice(What, names);
        long[] arguments = words.Count == Forms[chosen].Split(' ').Length
            ? [.. words.Skip(1).Select(word => word.AsInteger(What, int.MinValue, int.MaxValue))]
            : throw written.Mismatch(What, $"written as '{Forms[chosen]}'");
        int[] ports = [.. Enumerable.Range(0, size)];
        if (names[chosen] == "random")
        {
            new Rng(seed).Shuffle<int>(ports);
            return ports;
        }

        var rule = Rule(names[chosen], arguments, size, need => written.Error($"'{What}' {names[chosen]} needs {need}."));
        return Array.ConvertAll(ports, port => (int)(((rule(port) % size) + size) % size));
    }

    private static Func<int, long> Rule(string name, long[] arguments, int size, Func<string, DesignException> needs)
    {
        int side = (int)Math.Sqrt(size);
        var bits = MultistageWiring.StagesFor(size, 2) is { } stages ? new MultistageWiring(MultistageTopology.Omega, 2, stages) : null;
        return (name, arguments, bits) switch
        {
            ("identity", _, _) => port => port,
            ("complement", _, _) => port => size - 1 - port,
            ("shift", [var amount], _) => port => port + amount,
            ("affine", [var factor, var amount], _) => port => (factor * port) + amount,
            ("transpose", _, _) => side * side == size ? port => (port % side * side) + (port / side) : throw needs($"a size that is a square, not {size}"),
            ("xor", [var mask], _) => Enumerable.Range(0, size).All(port => (ulong)(port ^ mask) < (ulong)size)
                ? port => port ^ mask
                : throw needs($"a K that keeps every port below {size}"),
            ("segment-shift", [var low, var amount], _) => low is >= 0 and <= 16 && size % (1 << (int)low) == 0
                ? port => (port >> (int)low << (int)low) + ((port + amount) & ((1 << (int)low) - 1))
                : throw needs($"a J for which 2^J divides the size, {size}"),
            (_, _, null) => throw needs($"a size that is a power of 2, not {size}"),
            ("shuffle", _, _) => port => bits.RotateLeft(port),
            ("unshuffle", _, _) => port => bits.RotateRight(port, bits.Stages),
            _ => port => bits.Reverse(port),
        };
    }

    [GeneratedRegex(@"\(([^()]*)\)")]
    private static partial Regex Cycle();
}
