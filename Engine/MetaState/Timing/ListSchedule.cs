namespace Latticework.Engine.MetaState;

/// <summary>Issues ready operations a cycle at a time: the longest chain of dependants first, then the earliest generated.</summary>
internal static class ListSchedule
{
    /// <returns>The operations of each cycle.</returns>
    public static List<int[]> Of(OperationGraph graph, int width)
    {
        var (chains, dependants) = (graph.Chains(), graph.Dependants());
        int[] waiting = [.. graph.Operations.Select(operation => operation.Waits.Length)];
        long Priority(int operation) => ((long)-chains[operation] << 32) + operation;

        var ready = new PriorityQueue<int, long>(Enumerable.Range(0, waiting.Length).Where(each => waiting[each] == 0).Select(each => (each, Priority(each))));
        var cycles = new List<int[]>();
        while (ready.Count > 0)
        {
            cycles.Add([.. Enumerable.Range(0, Math.Min(width, ready.Count)).Select(_ => ready.Dequeue())]);
            foreach (int later in cycles[^1].SelectMany(issued => dependants[issued]))
            {
                if (--waiting[later] == 0)
                {
                    ready.Enqueue(later, Priority(later));
                }
            }
        }

        return cycles;
    }
}
