using System.Runtime.InteropServices;

namespace Latticework.Engine.MetaState;

/// <summary>Follows the SIMD automaton: a processor works only when its state is an active member of the meta state.</summary>
internal sealed class SimdExecution(Workload workload, SimdConversion automaton, int processors) : Execution(workload, automaton.Metas, processors)
{
    private readonly List<int> live = [.. Enumerable.Range(0, processors)];
    private readonly List<int> occupied = [];
    private readonly (long Step, int Member)[] enabled = new (long, int)[workload.Graph.States.Count];
    private readonly long[] occupiedAt = new long[workload.Graph.States.Count];

    /// <summary>The number of each processor's state, or <see cref="Processor.Halted"/>.</summary>
    public int[] Positions { get; } = new int[processors];

    protected override Meta? Issue(Meta meta)
    {
        var issued = (SimdMeta)meta;
        for (int member = 0; member < meta.States.Count; member++)
        {
            if (issued.IsActive(meta.States[member]))
            {
                enabled[meta.States[member].Number] = (MetaSteps, member);
                StatesIssued += Processors.Length;
            }
        }

        occupied.Clear();
        int kept = 0;
        for (int index = 0; index < live.Count; index++)
        {
            int processor = live[index];
            var state = Workload.Graph.States[Positions[processor]];
            if (enabled[state.Number].Step == MetaSteps)
            {
                int arc = Commit(processor, state, enabled[state.Number].Member);
                Positions[processor] = arc == Processor.Halted ? arc : state.Targets[arc].Number;
            }

            if (Positions[processor] is var position and >= 0)
            {
                live[kept++] = processor;
                if (occupiedAt[position] != MetaSteps)
                {
                    occupiedAt[position] = MetaSteps;
                    occupied.Add(position);
                }
            }
        }

        live.RemoveRange(kept, live.Count - kept);
        occupied.Sort();
        return kept == 0 ? null : automaton.Next(issued, CollectionsMarshal.AsSpan(occupied));
    }
}
