using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>A meta state: states that are issued together.</summary>
internal abstract class Meta(int number) : IShared
{
    public const int MostMembers = 2_000_000;

    public int Number => number;

    /// <summary>The state of each member.</summary>
    public abstract IReadOnlyList<FlowState> States { get; }

    /// <summary>The numbers of the meta states that may come next, each once.</summary>
    public List<int> Successors { get; } = [];

    public abstract string Title { get; }
}
