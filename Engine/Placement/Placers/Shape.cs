using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>A sizing one way round, with all that a placer asks of it at hand. The default value is no shape.</summary>
/// <param name="Width">With <paramref name="Height"/>, after turning.</param>
/// <param name="In">The first c.</param>
/// <param name="Out">The c that it hands on.</param>
internal readonly record struct Shape(Sizing Sizing, int Width, int Height, bool IsTurned, double Time, int In, int Out)
{
    public bool Exists => Width > 0;

    public long Area => (long)Width * Height;

    public Shape Turned => this with { Width = Height, Height = Width, IsTurned = !IsTurned };

    public static Shape Of(KernelKind kind, in Sizing sizing) =>
        new(sizing, (int)sizing.Width, (int)sizing.Height, false, kind.Time(sizing), sizing.C[0], kind.OutputC(sizing));

    public int AdaptersTo(in Shape next) => (Sizing.H != next.Sizing.H ? 1 : 0) + (Sizing.W != next.Sizing.W ? 1 : 0) + (Out != next.In ? 1 : 0);

    public Placed At(int x, int y) => new(Sizing, x, y, IsTurned ? 90 : 0);
}
