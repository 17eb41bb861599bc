using System.Runtime.CompilerServices;

namespace Latticework.Engine.Mesh.Routers;

/// <summary>A head on its way into a channel's buffer.</summary>
internal readonly record struct HeadMove(int Message, int Channel);

/// <summary>A timing wheel for things that all take the same number of cycles. With a delay of 0, what is added is due at once.</summary>
internal sealed class DelayLine<T>(int delay)
    where T : struct
{
    private readonly T[]?[] slots = new T[delay + 1][];
    private readonly int[] counts = new int[delay + 1];
    private int due;
    private int newest = delay;

    /// <summary>How many are under way or due.</summary>
    public int Count { get; private set; }

    public Span<T> Due => slots[due].AsSpan(0, counts[due]);

    public int Delay => slots.Length - 1;

    public Span<T> DueIn(int cycles) => slots[(due + cycles) % slots.Length].AsSpan(0, counts[(due + cycles) % slots.Length]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        Reserve(1)[0] = item;
        Commit(1);
    }

    /// <summary>Room to write into, of which <see cref="Commit"/> keeps the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Reserve(int count)
    {
        var slot = slots[newest];
        return (slot is null || counts[newest] + count > slot.Length ? Grow(counts[newest] + count) : slot).AsSpan(counts[newest], count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(int count)
    {
        counts[newest] += count;
        Count += count;
    }

    /// <summary>Drops what was due, and goes on to the next cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        Count -= counts[due];
        counts[due] = 0;
        (newest, due) = (due, due + 1 == slots.Length ? 0 : due + 1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T[] Grow(int length)
    {
        var larger = new T[2 * length];
        slots[newest]?.CopyTo(larger, 0);
        return slots[newest] = larger;
    }
}
