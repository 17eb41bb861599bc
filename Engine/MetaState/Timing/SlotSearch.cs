namespace Latticework.Engine.MetaState;

/// <summary>Dietz's search for larger problems: a greedy start, then exchanges of slots between their earliest and latest places.</summary>
internal sealed class SlotSearch(SlotProblem problem)
{
    /// <summary>In operations looked at. It bounds work and not time, so that every machine finds the same schedule.</summary>
    private const int Allowance = 60_000;

    private readonly int[] slotOf = new int[problem.Operations.Count];
    private int work;

    public List<int[]> Solve()
    {
        var starts = new[] { Greedy(), problem.Serial() }.OrderBy(problem.CostOf).ToList();
        return starts.ConvertAll(Improved).MinBy(problem.CostOf)!;
    }

    /// <summary>Each slot takes the class of ready operations that saves most, and among equals the most urgent.</summary>
    private List<int[]> Greedy()
    {
        int[] waiting = [.. problem.Waits.Select(waits => waits.Length)];
        var classes = new SortedDictionary<Opcode, SortedDictionary<int, PriorityQueue<int, (int, int)>>>();
        void MakeReady(int operation)
        {
            var (code, member) = (problem.Operations[operation].Code, problem.MemberOf[operation]);
            classes.TryAdd(code, []);
            classes[code].TryAdd(member, new());
            classes[code][member].Enqueue(operation, (-problem.Chains[operation], operation));
        }

        Enumerable.Range(0, waiting.Length).Where(operation => waiting[operation] == 0).ToList().ForEach(MakeReady);
        var (slots, mask) = (new List<int[]>(), 0UL);
        for (int left = waiting.Length; left > 0; left -= slots[^1].Length)
        {
            int[] slot = classes.Values.Where(members => members.Count > 0).Select(members => members.Values.Select(ready => ready.Peek()).ToArray())
                .MaxBy(each => (each.Length + (problem.MaskOf(each) == mask ? problem.MaskCost : 0), each.Max(operation => problem.Chains[operation])))!;
            slots.Add(slot);
            mask = problem.MaskOf(slot);
            foreach (int operation in slot)
            {
                var members = classes[problem.Operations[operation].Code];
                members[problem.MemberOf[operation]].Dequeue();
                _ = members[problem.MemberOf[operation]].Count == 0 && members.Remove(problem.MemberOf[operation]);
                problem.Dependants[operation].Where(later => --waiting[later] == 0).ToList().ForEach(MakeReady);
            }
        }

        return slots;
    }

    private List<int[]> Improved(List<int[]> slots)
    {
        int cost = problem.CostOf(slots);
        for (int from = 0, barren = 0; barren < slots.Count && cost > problem.LowerBound && work < Allowance; from++, barren++)
        {
            foreach (var changed in Exchanges(slots, from % slots.Count).TakeWhile(_ => (work += slotOf.Length) < Allowance))
            {
                if (problem.CostOf(changed) is var changedCost && (changedCost, changed.Count).CompareTo((cost, slots.Count)) < 0)
                {
                    (slots, cost, barren) = (changed, changedCost, -1);
                    break;
                }
            }
        }

        return slots;
    }

    /// <summary>The schedules in which a slot joins another of its class, or moves next to one with its mask.</summary>
    private IEnumerable<List<int[]>> Exchanges(List<int[]> slots, int from)
    {
        work += slotOf.Length;
        for (int index = 0; index < slots.Count; index++)
        {
            foreach (int operation in slots[index])
            {
                slotOf[operation] = index;
            }
        }

        int[] moved = slots[from];
        int earliest = moved.SelectMany(operation => problem.Waits[operation]).Select(earlier => slotOf[earlier] + 1).DefaultIfEmpty(0).Max();
        int latest = moved.SelectMany(operation => problem.Dependants[operation]).Select(later => slotOf[later] - 1).DefaultIfEmpty(slots.Count - 1).Min();
        for (int to = earliest; to <= latest; to++)
        {
            int[] other = slots[to];
            bool joins = problem.Operations[other[0]].Code == problem.Operations[moved[0]].Code
                && !other.Any(one => moved.Any(each => problem.MemberOf[each] == problem.MemberOf[one]));
            if (joins || (to != from && problem.MaskOf(slots[to < from ? Math.Max(0, to - 1) : Math.Min(slots.Count - 1, to + 1)]) == problem.MaskOf(moved)))
            {
                var changed = slots.ToList();
                changed[to] = joins ? [.. other, .. moved] : other;
                changed.RemoveAt(from);
                changed.InsertRange(joins ? 0 : to, joins ? [] : [moved]);
                yield return changed;
            }
        }
    }
}
