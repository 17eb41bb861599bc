namespace Latticework.Engine.MetaState;

/// <summary>The cheapest slots, by dynamic programming over the set of operations done and the members of the last slot.</summary>
internal sealed class ExactSlots(SlotProblem problem)
{
    private const int MostMembers = 3;
    private const int MostOperations = 16;
    private const int Masks = 1 << MostMembers;

    private readonly int all = (1 << problem.Operations.Count) - 1;
    private readonly int[] needs = [.. problem.Waits.Select(waits => waits.Sum(earlier => 1 << earlier))];

    /// <summary>By the set done, and then by the last slot's members: the cost of the rest, and its first slot.</summary>
    private readonly Dictionary<int, (int Cost, int Slot)[]> best = [];

    public static bool Suits(SlotProblem problem) => problem.Members <= MostMembers && problem.Operations.Count <= MostOperations;

    public List<int[]> Solve()
    {
        var slots = new List<int[]>();
        for (int done = 0, mask = 0; done != all;)
        {
            int slot = BestFrom(done)[mask].Slot;
            slots.Add([.. Enumerable.Range(0, needs.Length).Where(operation => ((slot >> operation) & 1) == 1)]);
            (done, mask) = (done | slot, slots[^1].Sum(operation => 1 << problem.MemberOf[operation]));
        }

        return slots;
    }

    private (int Cost, int Slot)[] BestFrom(int done)
    {
        if (!best.TryGetValue(done, out var choices))
        {
            best[done] = choices = new (int, int)[Masks];
            Array.Fill(choices, (done == all ? 0 : int.MaxValue, 0));
            Extend(done, 0, 0, 0, choices);
        }

        return choices;
    }

    /// <summary>Tries a slot with each further ready operation that could join it.</summary>
    private void Extend(int done, int slot, int mask, int from, (int Cost, int Slot)[] choices)
    {
        for (int operation = from; operation < needs.Length; operation++)
        {
            int member = 1 << problem.MemberOf[operation];
            if (((done >> operation) & 1) == 1 || (needs[operation] & ~done) != 0 || (mask & member) != 0
                || (slot != 0 && problem.Operations[operation].Code != problem.Operations[from - 1].Code))
            {
                continue;
            }

            var (wider, widerMask) = (slot | (1 << operation), mask | member);
            int rest = BestFrom(done | wider)[widerMask].Cost;
            for (int previous = 0; previous < Masks; previous++)
            {
                int cost = rest + 1 + (previous == widerMask ? 0 : problem.MaskCost);
                choices[previous] = cost < choices[previous].Cost ? (cost, wider) : choices[previous];
            }

            Extend(done, wider, widerMask, operation + 1, choices);
        }
    }
}
