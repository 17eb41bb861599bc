namespace Latticework.Engine.Traffic.Networks;

/// <summary>What a request does to its cell. Each returns the cell's earlier value. Fluent streams sort in this order.</summary>
internal enum Operation : byte
{
    Load,
    Store,
    FetchAdd,
}

/// <summary>
/// What a message does to its cell: a store sets it to <paramref name="Operand"/>, anything else adds that (a load adds 0). Sums wrap.
/// Effects are closed under composition, which is what lets a switch combine them (Gottlieb et al., §3.1.2-3).
/// </summary>
internal readonly record struct Effect(Operation Operation, long Operand)
{
    public long ApplyTo(long value) => Operation == Operation.Store ? Operand : unchecked(value + Operand);

    /// <summary>The one effect that equals this one followed by <paramref name="later"/>.</summary>
    public Effect Then(Effect later) => later.Operation switch
    {
        Operation.Store => later,
        Operation.Load => this,
        _ => new Effect(Operation == Operation.Store ? Operation.Store : Operation.FetchAdd, unchecked(Operand + later.Operand)),
    };
}
