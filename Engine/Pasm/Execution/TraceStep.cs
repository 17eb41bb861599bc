using System.Numerics;

namespace Latticework.Engine.Pasm.Execution;

/// <summary>What the timing tells apart. The first three are PE instructions.</summary>
internal enum StepKind : byte
{
    Pe,

    /// <summary>The PEs hand their flags over, for a <c>where</c> or an <c>if</c>.</summary>
    StoreFlags,

    /// <summary>The jump that resets the PEs' program counters (section V).</summary>
    Jump,
    Cu,
    Branch,
    Mask,

    /// <summary>A <c>where</c> or an <c>if</c>, which needs the PEs' answer.</summary>
    Query,
}

/// <summary>One instruction of the trace.</summary>
/// <param name="Instruction">The index of the program's instruction that it is, or serves.</param>
/// <param name="Executed">How many of the program's instructions have been executed, once this one has.</param>
/// <param name="Masks">As it finds them.</param>
internal readonly record struct TraceStep(StepKind Kind, int Instruction, int Words, int Clocks, int Executed, MaskStack Masks)
{
    public bool IsForPes => Kind <= StepKind.Jump;
}

/// <summary>A stack of sets of PEs, which never changes. Its top is the set of those that are enabled.</summary>
internal sealed class MaskStack(ulong[] top, MaskStack? below)
{
    public ulong[] Top => top;

    public MaskStack? Below => below;

    public int Depth { get; } = below is null ? 0 : below.Depth + 1;

    public int Count => top.Sum(BitOperations.PopCount);

    public static MaskStack All(int pes) => new([.. Enumerable.Repeat(pes >= 64 ? ulong.MaxValue : (1UL << pes) - 1, (pes + 63) / 64)], null);

    public bool Enables(int pe) => ((top[pe >> 6] >> pe) & 1) != 0;

    public MaskStack Push(ulong[] named) => new([.. top.Zip(named, (enabled, wanted) => enabled & wanted)], this);

    /// <summary>Those that the entry below enables and this one does not.</summary>
    public MaskStack Others() => below!.Push(Array.ConvertAll(top, word => ~word));
}
