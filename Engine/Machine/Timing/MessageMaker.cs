using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Machine.Timing;

/// <summary>
/// Turns requests into the network's messages. The network sends address a to module a mod N, and combines equal addresses. So a request that
/// may combine only with its own kind gets an address in a space of that kind's own, and one that never combines gets an address to itself.
/// </summary>
internal sealed class MessageMaker(int modules)
{
    private const int SpaceBits = 25;
    private long nextSolitary = ((long)AccessKind.CompareAndSwap + 2) << SpaceBits;

    /// <summary>Whether the network's own arithmetic, on 64-bit integers, does what the access does.</summary>
    public static bool IsNative(AccessKind kind) => kind <= AccessKind.Add;

    public static bool IsSolitary(AccessKind kind) => kind is AccessKind.Touch or AccessKind.CompareAndSwap;

    public (long Address, Effect Effect) For(in Request request)
    {
        var access = request.Access;
        var effect = access.Kind switch
        {
            AccessKind.Load or AccessKind.Touch => new Effect(request.Purpose == Purpose.WriteBack ? Operation.Store : Operation.Load, 0),
            AccessKind.Store or AccessKind.Swap => new Effect(Operation.Store, access.Operand),
            AccessKind.Add => new Effect(Operation.FetchAdd, access.Operand),
            AccessKind.RealAdd => new Effect(Operation.FetchAdd, 0),
            _ => new Effect(Operation.Load, 0),
        };
        long address = IsSolitary(access.Kind) ? (nextSolitary++ * modules) + request.Module
            : access.Kind <= AccessKind.RealAdd ? AddressOf(access.Address, request.Module)
            : InSpace(1 + (int)access.Kind, access.Address, request.Module);
        return (address, effect);
    }

    /// <summary>A word's own number, unless it is distributed to a module that its number does not lead to.</summary>
    public long AddressOf(int word, int module) => word % modules == module ? word : InSpace(1, word, module);

    private long InSpace(long space, int word, int module) => (((space << SpaceBits) + word) * modules) + module;
}
