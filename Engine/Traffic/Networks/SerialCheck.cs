using System.Runtime.CompilerServices;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// Confirms that a run is serializable. It keeps each request as its source made it and hears from the switches only who joined whom.
/// When a module takes a message, the originals inside are replayed one by one on a shadow memory. It shares no arithmetic with the switches.
/// </summary>
internal sealed class SerialCheck(IReadOnlyDictionary<long, long> initial)
{
    private readonly Dictionary<long, long> shadow = new(initial);
    private Original[] originals = new Original[256];
    private long open;

    private enum State : byte
    {
        Ended,
        Sent,
        Performed,
    }

    /// <summary>Requests that never ended.</summary>
    public long Lost { get; private set; }

    /// <summary>Times that a request was performed or ended once too often.</summary>
    public long Duplicated { get; private set; }

    /// <summary>The first thing that went wrong, or null.</summary>
    public string? Failure { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int message, int source, long address, Operation operation, long operand)
    {
        if (message >= originals.Length)
        {
            Array.Resize(ref originals, message > MessagePool.Limit / 4 ? MessagePool.MostSlots : message * 2);
        }

        ref var original = ref originals[message];
        if (original.State != State.Ended)
        {
            Lose(message);
        }

        open++;
        original.Address = address;
        original.Value = operand;
        original.Next = 0;
        original.Last = message;
        original.Source = source;
        original.Operation = operation;
        original.State = State.Sent;
    }

    /// <summary>All that is inside <paramref name="later"/> now follows all that is inside <paramref name="earlier"/>.</summary>
    public void Merge(int earlier, int later)
    {
        originals[originals[earlier].Last].Next = later;
        originals[earlier].Last = originals[later].Last;
    }

    [MethodImpl(Column.HotLoop)]
    public void Perform(int message)
    {
        for (; message != 0; message = originals[message].Next)
        {
            ref var original = ref originals[message];
            if (original.State != State.Sent)
            {
                Duplicated++;
                Fail(message, "reached memory twice");
                return;
            }

            shadow.TryGetValue(original.Address, out long earlier);
            if (original.Operation != Operation.Load)
            {
                shadow[original.Address] = original.Operation == Operation.Store ? original.Value : unchecked(earlier + original.Value);
            }

            original.Value = earlier;
            original.State = State.Performed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deliver(int message, long reply)
    {
        if (End(message, State.Performed) && originals[message].Value != reply)
        {
            FailReply(message, reply);
        }
    }

    /// <summary>A request was dropped, or never sent.</summary>
    public void Abandon(int message) => End(message, State.Sent);

    /// <summary>Call once the network has drained.</summary>
    public void Finish(IReadOnlyDictionary<long, long> memory)
    {
        for (int message = 1; open > 0 && message < originals.Length; message++)
        {
            if (originals[message].State != State.Ended)
            {
                Lose(message);
            }
        }

        Compare(shadow, memory);
    }

    private void Compare(Dictionary<long, long> expected, IReadOnlyDictionary<long, long> memory)
    {
        foreach (var cells in new[] { expected, memory })
        {
            foreach (var (address, _) in cells)
            {
                long held = memory.GetValueOrDefault(address);
                long due = expected.GetValueOrDefault(address);
                if (held != due)
                {
                    Failure ??= FormattableString.Invariant($"Address {address} ends as {held}, but the serial order leaves {due}.");
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool End(int message, State expected)
    {
        var state = originals[message].State;
        originals[message].State = State.Ended;
        if (state == expected)
        {
            open--;
            return true;
        }

        FailEnd(message, state);
        return false;
    }

    private void FailEnd(int message, State state)
    {
        if (state == State.Ended)
        {
            Duplicated++;
            Fail(message, "ended twice");
            return;
        }

        open--;
        Fail(message, state == State.Sent ? "was answered without reaching memory" : "was dropped after reaching memory");
    }

    private void FailReply(int message, long reply) =>
        Fail(message, FormattableString.Invariant($"got {reply}, but the serial order gives {originals[message].Value}"));

    private void Lose(int message)
    {
        open--;
        Lost++;
        originals[message].State = State.Ended;
        Fail(message, "never ended");
    }

    private void Fail(int message, string what) =>
        Failure ??= FormattableString.Invariant(
            $"The request of source {originals[message].Source} for address {originals[message].Address} {what}.");

    private struct Original
    {
        public long Address;

        /// <summary>The operand until it is performed, then the reply that is due.</summary>
        public long Value;

        /// <summary>The next original in serial order, and the last of the chain that this one starts.</summary>
        public int Next;
        public int Last;
        public int Source;
        public Operation Operation;
        public State State;
    }
}
