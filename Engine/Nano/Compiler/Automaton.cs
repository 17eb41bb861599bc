using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

internal enum Converting
{
    Auto,
    Full,
    Compressed,
}

/// <summary>A program's states, and the meta states that the control unit goes through.</summary>
internal sealed record Automaton(StateGraph Graph, SimdConversion Conversion) : IShared
{
    private const int MostFullMetas = 64;

    public List<SimdMeta> Metas => Conversion.Metas;

    public static Automaton Of(StateGraph graph, Converting converting, Budget budget) => new(
        graph,
        (converting == Converting.Auto ? SimdConversion.Within(graph, MetaState.Conversion.Full, MostFullMetas, budget) : null)
            ?? SimdConversion.Of(graph, converting == Converting.Full ? MetaState.Conversion.Full : MetaState.Conversion.Compressed, budget));

    /// <summary>For each meta state, whether a controller can have halted before it.</summary>
    public bool[] AfterHalts()
    {
        bool[] after = new bool[Metas.Count];
        var pending = new Stack<int>(Metas.Where(meta => meta.Active.Any(member => member.Targets.Count == 0)).SelectMany(meta => meta.Successors));
        while (pending.TryPop(out int number))
        {
            (after[number] ? [] : Metas[number].Successors).ForEach(pending.Push);
            after[number] = true;
        }

        return after;
    }
}
