using System.Runtime.Intrinsics;

namespace Latticework.Engine.Placement.Model;

/// <summary>A kernel's execution arguments: h and w, and a lane of c and of k for each convolution. Spare lanes are 0.</summary>
internal readonly record struct Sizing(int H, int W, Vector128<int> C, Vector128<int> K)
{
    public int LargestC => Math.Max(Math.Max(C[0], C[1]), Math.Max(C[2], C[3]));

    /// <summary>Before rotation.</summary>
    public long Height => (long)H * W * (LargestC + 1);

    public long Width => 3L * Vector128.Sum(K);

    public int[] Cs => Used(C);

    public int[] Ks => Used(K);

    public static Sizing Of(int h, int w, ReadOnlySpan<int> c, ReadOnlySpan<int> k) =>
        new(h, w, Vector128.Create<int>([.. c, 0, 0, 0]), Vector128.Create<int>([.. k, 0, 0, 0]));

    private static int[] Used(Vector128<int> lanes) => [.. Enumerable.Range(0, 4).Select(lane => lanes[lane]).TakeWhile(value => value > 0)];
}

/// <summary>A kernel on the fabric. The default value is one that is not placed.</summary>
/// <param name="X">With <paramref name="Y"/>, the footprint's least corner after rotation.</param>
/// <param name="Rotation">In degrees.</param>
internal readonly record struct Placed(Sizing Sizing, long X, long Y, int Rotation)
{
    public bool IsPlaced => Sizing.H > 0;

    public bool IsTurned => Rotation % 180 != 0;

    public long Width => IsTurned ? Sizing.Height : Sizing.Width;

    public long Height => IsTurned ? Sizing.Width : Sizing.Height;

    public double CentreX => X + (Width / 2.0);

    public double CentreY => Y + (Height / 2.0);
}
