namespace Latticework.Engine.MetaState;

/// <summary>What a run or a conversion is doing, for the graphs to show.</summary>
internal sealed record Activity
{
    public Meta? Meta { get; init; }

    /// <summary>Of that meta state's members.</summary>
    public IReadOnlyList<Fate> Fates { get; init; } = [];

    public int? NextMeta { get; init; }

    public IReadOnlyCollection<Arc> Arcs { get; init; } = [];

    /// <summary>Each processor's state, to draw as tokens; negative once halted.</summary>
    public IReadOnlyList<int> Positions { get; init; } = [];

    /// <summary>By state, where there are too many processors for tokens.</summary>
    public IReadOnlyList<long> HeadCounts { get; init; } = [];

    /// <summary>While the conversion is stepped, how many meta states it has found. Those after <see cref="Meta"/> are on the work list.</summary>
    public int? MetasFound { get; init; }

    public int MembersFound { get; init; } = int.MaxValue;
}

/// <summary>The one selection of source and graphs.</summary>
/// <param name="States">They light with every copy of them, unless it is a meta state that lights them.</param>
internal sealed record Lighting(HashSet<FlowState> States, Meta? Meta = null, Arc? Arc = null);
