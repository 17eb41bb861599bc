using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>Bounds on a value, ends included.</summary>
internal readonly record struct Extent(BigInteger Least, BigInteger Most)
{
    /// <summary>The narrowest that holds it.</summary>
    public IntegerType Type => Least >= 0
        ? new((int)Math.Max(1, Most.GetBitLength()), false)
        : new((int)Math.Max(Least.GetBitLength(), Most.GetBitLength()) + 1, true);

    public BigInteger Magnitude => BigInteger.Max(-Least, Most);

    public static Extent Of(IntegerType type) => new(type.Least, type.Most);

    public static Extent Over(params BigInteger[] values) => new(values.Min(), values.Max());

    public Extent Union(Extent other) => Over(Least, Most, other.Least, other.Most);

    public bool Holds(BigInteger value) => value >= Least && value <= Most;
}

/// <summary>How large each expression can be, which tells how wide its exact arithmetic must be.</summary>
internal sealed class Extents
{
    public const int MostBits = 256;

    private readonly Dictionary<Term, Extent> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Of all that has been asked about.</summary>
    public int WidestBits { get; private set; }

    public Extent Of(Term term)
    {
        if (!known.TryGetValue(term, out var extent))
        {
            known[term] = extent = Checked(term.Span, term switch
            {
                Constant constant => new(constant.Value, constant.Value),
                Place place => Extent.Of(place.Variable.Type),
                Operator operation => Apply(operation.Code, Of(operation.Left), operation.Right is null ? default : Of(operation.Right)),
                Choice choice => Of(choice.Then).Union(Of(choice.Otherwise)),
                Comma comma => Of(comma.Right),
                Cast cast => Extent.Of(cast.Type),
                Assign assign => Of(assign.Target),
                Call call => Extent.Of(call.Function.Result ?? IntegerType.Bit),
                _ => new(0, 1),
            });
        }

        return extent;
    }

    /// <summary>What an assignment has in hand before it wraps.</summary>
    public Extent Unwrapped(Assign assign) =>
        assign.Code is { } code ? Checked(assign.Span, Apply(code, Of(assign.Target), Of(assign.Value))) : Of(assign.Value);

    private static Extent Apply(Opcode code, Extent left, Extent right)
    {
        Extent Corners(Extent other) => Extent.Over(
            Exact.Apply(code, left.Least, other.Least), Exact.Apply(code, left.Least, other.Most),
            Exact.Apply(code, left.Most, other.Least), Exact.Apply(code, left.Most, other.Most));

        return code switch
        {
            _ when left.Least == left.Most && right.Least == right.Most => Corners(right),
            Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.Negate or Opcode.Plus or Opcode.Complement or Opcode.Min or Opcode.Max => Corners(right),
            Opcode.ShiftLeft or Opcode.ShiftRight => Corners(right.Least >= 0 && right.Most < 32 ? right : new(0, 31)),
            Opcode.Divide when !right.Holds(0) => Corners(right),
            Opcode.Divide => right.Least >= 0 ? left.Union(default) : new(-left.Magnitude, left.Magnitude),
            Opcode.Remainder when right.Holds(0) => left.Union(default),
            Opcode.Remainder => Extent.Over(0, BigInteger.Clamp(left.Least, 1 - right.Magnitude, 0), BigInteger.Clamp(left.Most, 0, right.Magnitude - 1)),
            Opcode.And when left.Least >= 0 || right.Least >= 0 => new(0, new[] { left, right }.Where(side => side.Least >= 0).Min(side => side.Most)),
            Opcode.And or Opcode.Or or Opcode.Xor => Extent.Of(left.Union(right).Type),
            Opcode.PopCount => new(0, left.Least < 0 ? 32 : Math.Min(32, left.Type.Bits)),
            _ => new(0, 1),
        };
    }

    private Extent Checked(SourceSpan span, Extent extent)
    {
        int bits = extent.Type.Bits;
        WidestBits = Math.Max(WidestBits, bits);
        return bits <= MostBits ? extent : throw new DesignException($"This value may need {bits} bits, and the limit is {MostBits}. Cast a part of it.", span);
    }
}
