using System.Globalization;
using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Generator;

/// <param name="Bits">Lowest first.</param>
internal sealed record Bus(string Name, Indexed[] Bits, bool Signed)
{
    public int Width => Bits.Length;

    /// <summary>The number that a pattern of its bits stands for.</summary>
    public BigInteger Word(BigInteger pattern) =>
        Signed && Width > 0 && Integers.Bit(pattern, Width - 1) ? pattern - (BigInteger.One << Width) : pattern;

    /// <summary>The bits of a number, in two's complement if it is negative; null if it does not fit.</summary>
    public BigInteger? Pattern(BigInteger word) => word.GetBitLength() + (word.Sign < 0 ? 1 : 0) <= Width ? word & Integers.Ones(Width) : null;

    /// <summary>Highest first.</summary>
    public string Text(BigInteger pattern) =>
        string.Concat(Enumerable.Range(1, Width).Select(back => Integers.Bit(pattern, Width - back) ? '1' : '0'));

    /// <summary>The word of bits written highest first; null if one is x.</summary>
    public BigInteger? Word(string bits) =>
        bits.Contains('x') ? null : Word(BigInteger.Parse("0" + bits, NumberStyles.BinaryNumber, CultureInfo.InvariantCulture));
}

/// <summary>The inputs and the output of a simulated view.</summary>
internal sealed record Ports(IReadOnlyList<Bus> Inputs, Bus Output)
{
    public IEnumerable<Indexed> Bits => Inputs.Append(Output).SelectMany(bus => bus.Bits);

    /// <summary>Gathers bits into buses, in the order in which the buses are first named.</summary>
    public static Ports Of(Description view, IEnumerable<(Indexed Bit, SourceSpan Span)> listed)
    {
        var buses = new OrderedDictionary<string, HashSet<Indexed>>();
        foreach (var (bit, span) in listed)
        {
            buses.TryAdd(bit.Name, []);
            if (!buses[bit.Name].Add(bit) && bit.Name == Description.Output)
            {
                throw new DesignException($"{bit} is listed twice.", span);
            }

            if (bit.Name != Description.Output && buses[bit.Name].Count > GeneratorLimits.IntegerBits)
            {
                throw Integers.TooWide(span);
            }
        }

        buses.TryAdd(Description.Output, []);
        var stray = view.Signed.FindIndex(name => !buses.ContainsKey(name.Text) && !view.Rules.Exists(rule => rule.Head.Name == name.Text));
        if (stray >= 0 && view.Signed[stray] is var unknown)
        {
            throw new DesignException(
                $"SIGNED lists '{unknown.Text}', which is no bus of this view.{Spelling.DidYouMean(unknown.Text, buses.Keys)}", unknown.Span);
        }

        var all = buses.Select(bus => new Bus(bus.Key, [.. bus.Value.Order(Indexed.Ascending)], view.Signed.Exists(name => name.Text == bus.Key)))
            .ToList();
        return new Ports(all.FindAll(bus => bus.Name != Description.Output), all.First(bus => bus.Name == Description.Output));
    }
}

/// <summary>A view's output bits, lowest first, for up to 64 vectors: see <see cref="Levels"/>.</summary>
/// <param name="FalseClaims">The lanes on which some claim is false.</param>
internal sealed record Outcomes(ulong[] Low, ulong[] High, ulong FalseClaims)
{
    public const int Lanes = 64;

    /// <summary>Highest first, in 0, 1 and x.</summary>
    public string Text(int lane) => string.Create(Low.Length, (this, lane), static (text, state) =>
    {
        for (var bit = 0; bit < text.Length; bit++)
        {
            text[^(bit + 1)] = new Levels(state.Item1.Low[bit], state.Item1.High[bit]).At(state.lane);
        }
    });

    public ulong LanesDifferingFrom(Outcomes other)
    {
        var lanes = 0UL;
        for (var bit = 0; bit < Low.Length; bit++)
        {
            lanes |= (Low[bit] ^ other.Low[bit]) | (High[bit] ^ other.High[bit]);
        }

        return lanes;
    }
}

/// <summary>Gives a view's outputs. One thread at a time may use it.</summary>
internal interface ITester
{
    /// <param name="vectors">From 1 to 64, each with a pattern of bits for each input, in the reference's order.</param>
    Outcomes Test(IReadOnlyList<BigInteger[]> vectors);
}
