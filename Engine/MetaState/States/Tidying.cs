namespace Latticework.Engine.MetaState;

/// <summary>Makes lowered blocks into maximal ones: bypasses the empty, merges chains, and cuts long ones if asked.</summary>
internal static class Tidying
{
    /// <param name="blocks">In source order, which decides whose label a state inherits.</param>
    public static StateGraph Finish(FlowState start, IEnumerable<FlowState> blocks, int splitOps, int mostStates)
    {
        start = Bypass(start, blocks);
        Merge(start);
        foreach (var state in splitOps > 0 ? StateGraph.Preorder(start).Where(state => !state.IsIo) : [])
        {
            Split(state, splitOps);
        }

        return new StateGraph(start, mostStates);
    }

    private static bool IsEmpty(FlowState state) => state is { Ending: Ending.Jump, Instructions: [], IsBarrier: false, Stays: false };

    private static FlowState Bypass(FlowState start, IEnumerable<FlowState> blocks)
    {
        var reachable = StateGraph.Preorder(start).ToHashSet();
        var beyond = new Dictionary<FlowState, FlowState>();
        FlowState Resolve(FlowState state)
        {
            var passed = new HashSet<FlowState>();
            while (IsEmpty(state) && !beyond.ContainsKey(state) && passed.Add(state))
            {
                state = state.Targets[0];
            }

            // Still empty only where the way led round in a circle.
            state = beyond.GetValueOrDefault(state, state);
            state.Stays |= IsEmpty(state);
            foreach (var empty in passed)
            {
                beyond[empty] = state;
            }

            return state;
        }

        var first = Resolve(start);
        var ordered = blocks.Where(reachable.Contains).ToList();
        ordered.ForEach(block => Resolve(block).Label ??= block == start && first.IsBarrier ? null : block.Label);
        ordered.ForEach(block => block.Targets = block.Targets.ConvertAll(Resolve));
        return first.IsBarrier ? start : first;
    }

    private static void Merge(FlowState start)
    {
        var states = StateGraph.Preorder(start);
        var entering = states.SelectMany(state => state.Targets).CountBy(target => target).ToDictionary();
        var absorbed = new HashSet<FlowState>();
        foreach (var state in states.Where(state => !absorbed.Contains(state)))
        {
            while (state is { IsIo: false, Targets: [{ IsIo: false, IsBarrier: false } next] } && entering[next] == 1 && next != start && next != state)
            {
                state.Instructions.AddRange(next.Instructions);
                state.Spans.AddRange(next.Spans);
                state.Label ??= next.Label;
                state.EndAs(next);
                absorbed.Add(next);
            }
        }
    }

    private static void Split(FlowState state, int operations)
    {
        var (all, left, done, piece) = (state.Instructions.ToList(), state.Operations, 0, state);
        if (left <= operations)
        {
            return;
        }

        state.Instructions.Clear();
        state.Spans.Clear();
        var function = state.Function;
        foreach (var instruction in all)
        {
            piece.Instructions.Add(instruction);
            piece.Spans.Add(instruction.Span);
            function = instruction.Callee ?? function;
            if (instruction.Code.IsOperation() && --left > 0 && ++done % operations == 0)
            {
                var rest = new FlowState { Function = function };
                rest.EndAs(piece);
                piece.EndAs(new FlowState { Ending = Ending.Jump, Targets = [rest] });
                piece = rest;
            }
        }
    }
}
