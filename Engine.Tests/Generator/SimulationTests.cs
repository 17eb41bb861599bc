using System.Text.Json;
using CsCheck;

namespace Latticework.Engine.Tests.Generator;

public class SimulationTests
{
    /// <summary>Nets 0 and 1 are the supplies, 2 to 4 the inputs, 5 a gate's output, and the rest are undriven.</summary>
    private static readonly string[] Nets = ["GND", "VDD", "a[0]", "a[1]", "a[2]", "o[0]", "o[1]", "o[2]", "o[3]", "o[4]"];
    private static readonly string[] Gates = ["and", "or", "xor", "nand", "nor", "sum", "carry"];

    [Fact]
    public void RandomCircuitsSettleAsTheRulesSayNetByNet() => Gen.Select(
        Gen.Select(Gen.Bool, Gen.Int[0, 9], Gen.Int[0, 9], Gen.Int[5, 9]).Array[3, 12], Gen.Select(Gen.Int[6, 9], Gen.Int[0, 1]).Array[1, 4],
        Gen.Int[0, 6].Select(index => Gates[index]), Gen.Int[0, 9].Array[3]).Check(sample =>
        {
            var (switches, pulls, gate, inputs) = sample;
            var result = Liem.Source($"""
                NAME d; TYPE MIXED; LEAF CELLS c; PORT A[j] (j = 0 .. 2) = left a, OUTPUT[k] (k = 0 .. 4) = right o; MAIN d = c.
                CELL c SIZE 9, 9; PIN left 8 - j a[j] (j = 0 .. 2), right 8 - k o[k] (k = 0 .. 4);
                GATE o[0] = {gate}({string.Join(',', inputs.Select(net => Nets[net]))});
                {string.Concat(switches.Select(Entry))}
                {string.Concat(pulls.Select(pull => $"PULL {Nets[pull.Item1]} = {pull.Item2};"))} END
                """).Run();
            Assert.Equal(
                Enumerable.Range(0, 8).Select(vector => Settle(vector, switches, pulls, gate, inputs)), result.Tables["truth"].Column("bits"));
        });

    [Theory]
    [InlineData("multiplier", "m=2 n=4")]
    [InlineData("multiplier", "m=5 n=3")]
    [InlineData("multiplier", "m=20 n=21 vectors=40")]
    [InlineData("multiplier-mixed", "m=4 n=4")]
    [InlineData("unsigned-multiplier", "m=4 n=3")]
    [InlineData("sign-bit-slip", "mended=1")]
    public void AMultiplierMultipliesInEveryView(string example, string set)
    {
        var result = Liem.Example(example).Run(set);
        Assert.Equal(true, result.Metrics["agree"]);
        Assert.Equal(result.Numbers("truth", "X").Zip(result.Numbers("truth", "Y"), (x, y) => x * y), result.Numbers("truth", "OUTPUT"));
    }

    [Fact]
    public void WeighingTheSignBitPositivelyFailsWhereYIsNegativeAndXIsNotZero() =>
        Assert.Equal([4 * 7], Liem.Example("sign-bit-slip").Run().Numbers("checks", "failures"));

    [Fact]
    public void TheRomHoldsTheGrayCode() => Assert.Equal([0, 1, 3, 2, 6, 7, 5, 4], Liem.Example("gray-rom").Run().Numbers("truth", "OUTPUT"));

    [Fact]
    public void ViewsWithDifferentBitsAreAnError() => Assert.Contains("A[1]", Liem.Source("""
        NAME f; TYPE FUNCTIONAL; MAIN f = OUTPUT[0]; INPUT = A[j] (j = 0 .. 1); OUTPUT = A.
        NAME f; TYPE FUNCTIONAL; MAIN f = OUTPUT[0]; INPUT = A[0]; OUTPUT = A.
        """).Error().Message);

    [Fact]
    public void TheNetlistExportsHoldEveryDeviceAndVector()
    {
        var decoder = Liem.Example("decoder");
        var (verilog, sim) = (decoder.Export("verilog").Split('\n'), decoder.Export("sim").Split('\n'));
        Assert.Equal(8, verilog.Count(line => line.StartsWith("  nand (", StringComparison.Ordinal)));
        Assert.Contains("    A = 3'b101; expect$(8'b11011111);", verilog);
        Assert.Equal((27, 3, 8), (sim.Count(line => line is ['n', ..]), sim.Count(line => line is ['p', ..]), sim.Count(line => line is ['r', ..])));
        Assert.All(
            Liem.Example("gray-rom").Export("verilog").Split('\n').Where(line => line.Contains("tranif", StringComparison.Ordinal)),
            line => Assert.Matches(@", g\$\d+\);$", line));
        Assert.Contains("needs a LAYOUT view", Liem.Example("multiplier").Try(export: "gds").Result.Diagnostics[^1].Message);
    }

    [Fact]
    public void TimesReachTheWaveformsAndTheCatalog()
    {
        var design = Liem.Source("NAME f; TYPE FUNCTIONAL; MAIN f = OUTPUT[k] (k = 0 .. 1); INPUT = A[0]; OUTPUT[k] = A : 2 + 3 * k.");
        Assert.EndsWith("#10\nb1 i0\n#12\nb01 o0\n#15\nb11 o0\n#20\n", design.Export("vcd"));
        using var catalog = JsonDocument.Parse(design.Export("catalog"));
        Assert.Equal([2, 5], catalog.RootElement.GetProperty("times").EnumerateArray().Select(row => row.GetProperty("time").GetInt32()));
    }

    private static string Entry((bool P, int Gate, int A, int B) each) =>
        $"{(each.P ? 'P' : 'N')}MOS ({Nets[each.Gate]}, {Nets[each.A]}, {Nets[each.B]});";

    /// <summary>The manual's rules, word for word, with 2 for x.</summary>
    private static string Settle(int vector, (bool P, int Gate, int A, int B)[] switches, (int Net, int Value)[] pulls, string gate, int[] inputs)
    {
        int[] values = [.. Nets.Select(_ => 2)];
        int[] Could(int net) => values[net] == 2 ? [0, 1] : [values[net]];
        while (true)
        {
            var ones = from a in Could(inputs[0]) from b in Could(inputs[1]) from c in Could(inputs[2]) select a + b + c;
            int[][] driven = [[0], [1], [vector & 1], [(vector >> 1) & 1], [vector >> 2], [.. ones.Select(count => GateOutput(gate, count) ? 1 : 0)]];
            HashSet<int> Walk(int net, bool sure, HashSet<int> met)
            {
                var open = switches.Where(each => values[each.Gate] == (each.P ? 0 : 1) || (!sure && values[each.Gate] == 2));
                foreach (var each in met.Add(net) && net >= driven.Length ? open.Where(each => each.A == net || each.B == net) : [])
                {
                    Walk(each.A + each.B - net, sure, met);
                }

                return met;
            }

            int[] next = [.. Nets.Select((_, net) =>
            {
                var (sure, possible) = (Walk(net, true, []), Walk(net, false, []));
                var strong = possible.Where(each => each < driven.Length).SelectMany(each => driven[each]);
                var collected = sure.Any(each => each < driven.Length) ? strong
                    : pulls.Any(pull => sure.Contains(pull.Net))
                        ? strong.Concat(pulls.Where(pull => possible.Contains(pull.Net)).Select(pull => pull.Value))
                    : [];
                return collected.Distinct().ToList() is [var only] ? only : 2;
            })];
            if (next.SequenceEqual(values))
            {
                return string.Concat(values.Skip(5).Reverse().Select(value => "01x"[value]));
            }

            values = next;
        }
    }

    private static bool GateOutput(string gate, int ones) => gate switch
    {
        "and" => ones == 3,
        "nand" => ones < 3,
        "or" => ones > 0,
        "nor" => ones == 0,
        "carry" => ones > 1,
        _ => ones % 2 == 1,
    };
}
