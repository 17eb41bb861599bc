using System.Numerics;
using System.Runtime.CompilerServices;

namespace Latticework.Engine.Salvage.Solving;

/// <summary>
/// Dynamic programming along a narrow component. A state is the profile of the coming candidates that its groups rule out. Its ceiling is
/// its groups plus the price of the dies that can still be used, and a state whose ceiling cannot beat the best plan is left out.
/// Where more states remain than the beam holds, the lowest go, and the highest ceiling among those bounds what was missed.
/// </summary>
internal sealed class ProfileSearch(Component component, int[] prices, int beam)
{
    public const int WidestProfile = 127;

    private const int StepsPerState = 120;
    private const int Buckets = 256;

    /// <summary>The groups of all states, as chains that share their beginnings.</summary>
    private readonly List<(int Member, int Before)> chains = [];

    /// <summary>The priced dies that this step may put out of use, its own first, each with the coming candidates on it.</summary>
    private readonly List<(UInt128 Users, int Price)> atStake = [];
    private readonly int[] listedAt = new int[component.DieCount];
    private readonly int[] histogram = new int[Buckets];
    private readonly long needed = (component.Best.Length + 1L) * Relaxation.Unit;
    private State[] states = new State[2];
    private State[] next = [];
    private int[] slots = [];
    private int slotBits;
    private int nextCount;
    private long missed;

    /// <returns>False if the effort ran out first, and nothing was learnt.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(Effort? allowance, Effort account)
    {
        states[0] = new State(0, prices.Sum(price => (long)price), -1);
        int count = 1;
        for (int member = 0; member < component.Count && count > 0; member++)
        {
            if (allowance?.Left == 0)
            {
                return false;
            }

            var (conflicts, ownDies) = Prepare(member, count);
            account.Spend((count * (StepsPerState + (4 * atStake.Count))) + (component.Area * (30 + (10 * atStake.Count))));
            foreach (var state in states.AsSpan(0, count))
            {
                if (((ulong)state.Blocked & 1) != 0)
                {
                    Offer(state.Blocked, state.Ceiling, state.Chain, -1);
                    continue;
                }

                Offer(state.Blocked, state.Ceiling - Loss(state.Blocked, state.Blocked | 1, ownDies), state.Chain, -1);
                var blocked = state.Blocked | conflicts;
                Offer(blocked, state.Ceiling + Relaxation.Unit - Loss(state.Blocked, blocked, atStake.Count), state.Chain, member);
            }

            (states, next) = (next, states);
            count = nextCount > beam ? Trim(nextCount) : nextCount;
        }

        if (count > 0)
        {
            var groups = new List<int>();
            for (int link = states[0].Chain; link >= 0; link = chains[link].Before)
            {
                groups.Add(component.Candidates[chains[link].Member]);
            }

            component.Best = [.. groups];
        }

        component.Tighten(missed / Relaxation.Unit);
        return true;
    }

    /// <returns>The candidates that the member overlaps, with itself as bit 0; and how many of the dies at stake are its own.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (UInt128 Conflicts, int OwnDies) Prepare(int member, int count)
    {
        slotBits = BitOperations.Log2((uint)count) + 3;
        slots = slots.Length < 1 << slotBits ? new int[1 << slotBits] : slots;
        slots.AsSpan(0, 1 << slotBits).Clear();
        next = next.Length < 2 * count ? new State[4 * count] : next;
        nextCount = 0;
        atStake.Clear();
        UInt128 conflicts = 0;
        foreach (int die in component.DiesOf(member))
        {
            conflicts |= UsersOf(die, member);
        }

        int ownDies = 0;
        for (var rest = conflicts; rest != 0; rest &= rest - 1)
        {
            int offset = (int)UInt128.TrailingZeroCount(rest);
            foreach (int die in component.DiesOf(member + offset))
            {
                if (prices[die] > 0 && listedAt[die] != member + 1 && component.MembersOn(die)[^1] - member <= WidestProfile)
                {
                    listedAt[die] = member + 1;
                    atStake.Add((UsersOf(die, member), prices[die]));
                }
            }

            ownDies = offset == 0 ? atStake.Count : ownDies;
        }

        return (conflicts, ownDies);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UInt128 UsersOf(int die, int from)
    {
        UInt128 users = 0;
        foreach (int member in component.MembersOn(die))
        {
            users |= member >= from ? UInt128.One << (member - from) : 0;
        }

        return users;
    }

    /// <summary>The price of the dies whose last candidate is ruled out between two profiles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Loss(UInt128 before, UInt128 after, int dies)
    {
        long loss = 0;
        for (int index = 0; index < dies; index++)
        {
            var (users, price) = atStake[index];
            loss += (users & ~after) == 0 && (users & ~before) != 0 ? price : 0;
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(UInt128 blocked, long ceiling, int chain, int taken)
    {
        if (ceiling < needed)
        {
            return;
        }

        blocked >>= 1;
        int slot = (int)((((ulong)blocked * 0x9E3779B97F4A7C15) + ((ulong)(blocked >> 64) * 0xC2B2AE3D27D4EB4F)) >> (64 - slotBits));
        while (slots[slot] != 0 && next[slots[slot] - 1].Blocked != blocked)
        {
            slot = (slot + 1) & ((1 << slotBits) - 1);
        }

        if (slots[slot] == 0)
        {
            slots[slot] = ++nextCount;
        }
        else if (next[slots[slot] - 1].Ceiling >= ceiling)
        {
            return;
        }

        if (taken >= 0)
        {
            chains.Add((taken, chain));
            chain = chains.Count - 1;
        }

        next[slots[slot] - 1] = new State(blocked, ceiling, chain);
    }

    /// <summary>Keeps the beam's number of states, the highest as nearly as a histogram tells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Trim(int count)
    {
        var (lowest, highest) = (long.MaxValue, 0L);
        foreach (var state in states.AsSpan(0, count))
        {
            (lowest, highest) = (Math.Min(lowest, state.Ceiling), Math.Max(highest, state.Ceiling));
        }

        int shift = Math.Max(0, BitOperations.Log2((ulong)(highest - lowest)) + 1 - BitOperations.Log2(Buckets));
        Array.Clear(histogram);
        foreach (var state in states.AsSpan(0, count))
        {
            histogram[(highest - state.Ceiling) >> shift]++;
        }

        var (cut, room, kept) = (0, beam, 0);
        while (histogram[cut] < room)
        {
            room -= histogram[cut++];
        }

        foreach (var state in states.AsSpan(0, count))
        {
            long bucket = (highest - state.Ceiling) >> shift;
            if (bucket < cut || (bucket == cut && room-- > 0))
            {
                states[kept++] = state;
            }
            else
            {
                missed = Math.Max(missed, state.Ceiling);
            }
        }

        return kept;
    }

    private readonly record struct State(UInt128 Blocked, long Ceiling, int Chain);
}
