using System.Runtime.CompilerServices;

namespace Latticework.Engine.Machine.Programs;

internal enum AccessKind : byte
{
    Load,

    /// <summary>A load from a random module, of no word in particular.</summary>
    Touch,
    Store,
    Swap,
    Add,
    RealAdd,
    Or,
    And,
    Min,
    Max,
    RealMin,
    RealMax,

    /// <summary>Its operand holds the expected value in the high half and the new one in the low.</summary>
    CompareAndSwap,
}

/// <summary>One memory instruction's work on a shared word. Each gives back the word's earlier value.</summary>
/// <param name="Variable">The number of the variable that holds the word, or −1.</param>
internal readonly record struct Access(AccessKind Kind, int Address, int Variable, long Operand)
{
    public static Access Touch { get; } = new(AccessKind.Touch, 0, -1, 0);

    public bool Reads => Kind <= AccessKind.Touch;

    public bool IsAtomic => Kind > AccessKind.Store;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ApplyTo(long word) => Kind switch
    {
        AccessKind.Store or AccessKind.Swap => Operand,
        AccessKind.Add => (int)(word + Operand),
        AccessKind.RealAdd => Word.Of(Word.Real(word) + Word.Real(Operand)),
        AccessKind.Or => word | Operand,
        AccessKind.And => word & Operand,
        AccessKind.Min => Math.Min(word, Operand),
        AccessKind.Max => Math.Max(word, Operand),
        AccessKind.RealMin => Word.Real(Operand) < Word.Real(word) ? Operand : word,
        AccessKind.RealMax => Word.Real(Operand) > Word.Real(word) ? Operand : word,
        AccessKind.CompareAndSwap => word == Operand >> 32 ? (int)Operand : word,
        _ => word,
    };
}
