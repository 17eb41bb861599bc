using System.Globalization;

namespace Latticework.Engine.Tests.Generator;

/// <summary>Reads the exported <c>.sim</c> text and simulates it, sharing nothing with the lab's netlist or simulator.</summary>
public class SimExportTests
{
    [Fact]
    public void TheDecoderPullsOneLineDown()
    {
        var lines = Read("decoder");
        Assert.All(Enumerable.Range(0, 8), a => Assert.Equal(255 ^ (1 << a), Output(lines, Bits("A", 1, a), 0, 8)));
    }

    [Fact]
    public void TheRomHoldsTheGrayCode()
    {
        var lines = Read("gray-rom");
        Assert.All(Enumerable.Range(0, 8), a => Assert.Equal(a ^ (a >> 1), Output(lines, Bits("A", 1, a), 1, 3)));
    }

    [Fact]
    public void TheTransistorsMultiply()
    {
        var lines = Read("multiplier-mixed");
        foreach (var (x, y) in Enumerable.Range(0, 64).Select(pair => ((pair / 8) - 4, (pair % 8) - 4)))
        {
            Assert.Equal((x * y) & 63, Output(lines, Bits("X", 0, x).Concat(Bits("Y", 0, y)), 0, 6));
        }
    }

    private static List<string[]> Read(string example)
    {
        var lines = Liem.Example(example).Export("sim").TrimEnd().Split('\n');
        Assert.StartsWith("| units: ", lines[0]);
        Assert.All(lines.Skip(1), line => Assert.Matches(@"^([np]( \S+){3} \d+ \d+|r \S+ (Vdd|GND) \d+)$", line));
        return [.. lines.Select(line => line.Split(' '))];
    }

    private static string Node(string bus, int bit) => string.Create(CultureInfo.InvariantCulture, $"{bus}[{bit}]");

    private static IEnumerable<(string, bool)> Bits(string bus, int lowest, int word) =>
        Enumerable.Range(0, 3).Select(bit => (Node(bus, lowest + bit), ((word >> bit) & 1) == 1));

    /// <summary>Levels spread through the transistors that are on, first from the supplies and inputs and then from the resistors, until they rest.</summary>
    private static int Output(List<string[]> lines, IEnumerable<(string, bool)> inputs, int lowest, int width)
    {
        var (driven, levels) = (inputs.Append(("Vdd", true)).Append(("GND", false)).ToDictionary(), new Dictionary<string, bool>());
        for (var round = 0; round < 100; round++)
        {
            var links = lines.Where(line => line[0] is "n" or "p" && levels.TryGetValue(line[1], out var gate) && gate == (line[0] == "n"))
                .SelectMany(line => new[] { (line[2], line[3]), (line[3], line[2]) }).ToLookup(link => link.Item1, link => link.Item2);
            var next = new Dictionary<string, bool>(driven);
            void Spread(string node) => links[node].Where(other => next.TryAdd(other, next[node])).ToList().ForEach(Spread);

            driven.Keys.ToList().ForEach(Spread);
            foreach (var resistor in lines.Where(line => line[0] == "r" && next.TryAdd(line[1], line[2] == "Vdd")))
            {
                Spread(resistor[1]);
            }

            if (next.Count == levels.Count && !next.Except(levels).Any())
            {
                Assert.All(links, link => Assert.All(link, other => Assert.Equal(next.GetValueOrDefault(link.Key), next.GetValueOrDefault(other))));
                return Enumerable.Range(0, width).Sum(bit => levels[Node("OUTPUT", lowest + bit)] ? 1 << bit : 0);
            }

            levels = next;
        }

        throw new InvalidOperationException("The circuit does not settle.");
    }
}
