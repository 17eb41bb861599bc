using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Generator;

/// <summary>The input vectors to try: all of them, or corner values and then random ones. Any one can be had without those before it.</summary>
internal sealed class Vectors
{
    private const int Corners = 5;

    private readonly BigInteger?[] held;
    private readonly long seed;
    private readonly BigInteger corners;

    public Vectors(IReadOnlyList<Bus> inputs, GeneratorPlan plan)
    {
        (Inputs, seed) = (inputs, plan.Seed);
        held = [.. inputs.Select(bus => !plan.Held.TryGetValue(bus.Name, out var value) ? (BigInteger?)null : bus.Pattern(value)
            ?? throw new DesignException($"The value {Integers.Shown(value)} that is set for '{bus.Name}' does not fit in its {bus.Width} bits."))];
        var free = inputs.Where((_, index) => held[index] is null).ToList();
        var bits = free.Sum(bus => (long)bus.Width);
        Exhaustive = bits < 31 && 1 << (int)bits <= plan.MostVectors;
        Count = Exhaustive ? 1 << (int)bits : plan.MostVectors;
        corners = BigInteger.Pow(Corners, Math.Min(free.Count, 20));
    }

    public IReadOnlyList<Bus> Inputs { get; }

    public int Count { get; }

    public bool Exhaustive { get; }

    /// <summary>In groups of 64, as testers take them.</summary>
    public int Blocks => (Count + Outcomes.Lanes - 1) / Outcomes.Lanes;

    /// <summary>A pattern of bits for each input.</summary>
    public BigInteger[] this[int index]
    {
        get
        {
            var (vector, rest, random) = (new BigInteger[Inputs.Count], index, new Rng(seed, index));
            for (var input = vector.Length - 1; input >= 0; input--)
            {
                var width = Inputs[input].Width;
                if (held[input] is { } value)
                {
                    vector[input] = value;
                }
                else if (Exhaustive)
                {
                    (vector[input], rest) = (rest & ((1 << width) - 1), rest >> width);
                }
                else
                {
                    (vector[input], rest) = (index < corners ? Corner(rest % Corners, width) : Random(ref random, width), rest / Corners);
                }
            }

            return vector;
        }
    }

    public BigInteger[][] Block(int block) =>
        [.. Enumerable.Range(block * Outcomes.Lanes, Math.Min(Outcomes.Lanes, Count - (block * Outcomes.Lanes))).Select(index => this[index])];

    /// <summary>The number of a vector, where all are tried and no input is held.</summary>
    public int? IndexOf(BigInteger[] vector) => Exhaustive && Array.TrueForAll(held, value => value is null)
        ? Inputs.Index().Aggregate(0, (index, input) => (index << input.Item.Width) | (int)vector[input.Index])
        : null;

    /// <summary>"X = -3, Y = 2".</summary>
    public string Describe(BigInteger[] vector) => Inputs.Count == 0
        ? "the only vector"
        : string.Join(", ", Inputs.Select((bus, index) => $"{bus.Name} = {Integers.Shown(bus.Word(vector[index]))}"));

    private static BigInteger Corner(int pattern, int width) => pattern switch
    {
        0 or 1 => pattern,
        2 => Integers.Ones(width - 1),
        3 => BigInteger.One << (width - 1),
        _ => Integers.Ones(width),
    };

    private static BigInteger Random(ref Rng random, int width)
    {
        var pattern = BigInteger.Zero;
        for (var drawn = 0; drawn < width; drawn += 64)
        {
            pattern = (pattern << 64) | random.NextUInt64();
        }

        return pattern & Integers.Ones(width);
    }
}
