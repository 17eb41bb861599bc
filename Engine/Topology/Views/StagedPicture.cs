using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology.Views;

/// <param name="Exits">With <see cref="StagedNetwork.Nowhere"/> where the route is not settled, or has not yet come.</param>
internal sealed record DrawnRoute(int Source, int[] Exits, Paint Paint, bool Bold = false);

/// <summary>What one frame of a staged network shows, besides the network.</summary>
internal sealed record StagedPicture(IReadOnlyList<DrawnRoute> Routes)
{
    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>The route whose tag is spelt out under the columns.</summary>
    public StagedRoute? Tagged { get; init; }

    /// <summary>The column that the routes have just crossed, while they are on their way.</summary>
    public int? Reading { get; init; }

    public bool Binary { get; init; }

    /// <summary>The input whose tree is shown.</summary>
    public int? TreeOf { get; init; }
}
