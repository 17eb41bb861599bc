namespace Latticework.Engine.Placement.Model;

/// <summary>A network, the fabric that it must fit, and what counts in the score.</summary>
/// <param name="MemoryLimit">Words a tile.</param>
internal sealed record Problem(KernelGraph Graph, int Width, int Height, int MemoryLimit, Weights Weights)
{
    public const int LongestSide = 4096;
    public const int LargestMemory = 1_000_000_000;

    public long Area => (long)Width * Height;
}

internal readonly record struct Weights(double Time, double Wire, double Adapter)
{
    public Score Of(double maxTime, double wireLength, int adapters) =>
        new(maxTime, wireLength, adapters, (Time * maxTime) + (Wire * wireLength) + (Adapter * adapters));
}

internal readonly record struct Score(double MaxTime, double WireLength, int Adapters, double Total)
{
    /// <summary>Lower or, at an equal score, with fewer adapters.</summary>
    public bool Beats(in Score other) => Total < other.Total || (Total == other.Total && Adapters < other.Adapters);
}
