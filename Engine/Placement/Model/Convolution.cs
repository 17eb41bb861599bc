using System.Runtime.CompilerServices;

namespace Latticework.Engine.Placement.Model;

/// <summary>
/// An H × W image of C channels, filtered by R × S at stride T into K channels. It runs split h, w, c and k ways (CU.POKer, eq. 1).
/// </summary>
internal readonly record struct Convolution(int H, int W, int R, int S, int C, int K, int T)
{
    /// <summary>More than the width of any fabric.</summary>
    private const int Hopeless = 1 << 24;

    public static int Up(int amount, int ways) => (amount + ways - 1) / ways;

    public double Time(int h, int w, int c, int k) => Pass(h, w, c) * Up(K, k) / ((double)T * T);

    /// <summary>Words a tile. For showing: <see cref="Holds"/> decides.</summary>
    public double Memory(int h, int w, int c, int k) => (((double)C * R * S / c) + ((W + S - 1.0) * (H + R - 1.0) / ((double)h * w))) * K / k;

    /// <summary>Whether the memory is within the limit, exactly.</summary>
    public bool Holds(int h, int w, int c, int k, int limit) =>
        K * (((Int128)C * R * S * h * w) + ((Int128)(W + S - 1) * (H + R - 1) * c)) <= (Int128)limit * c * k * h * w;

    /// <summary>The least k that meets the target, or 0 where none does. Unlike eq. 4, it keeps the ceiling on K/k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KForTime(int h, int w, int c, double target)
    {
        var (pass, square) = (Pass(h, w, c), (double)T * T);
        double passes = Math.Min(K, Math.Floor(target * square / pass));

        // The division may have rounded either way, and what counts is the time as Time reports it.
        passes += passes < K && pass * (passes + 1) / square <= target ? 1 : pass * passes / square > target ? -1 : 0;
        return passes < 1 ? 0 : Up(K, (int)passes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KForMemory(int h, int w, int c, int limit)
    {
        const double Doubt = 1e-12;
        double need = Memory(h, w, c, 1) / limit;
        int k = (int)Math.Min(Hopeless, Math.Ceiling(need * (1 - Doubt)));
        return k >= need * (1 + Doubt) || k == Hopeless || Holds(h, w, c, k, limit) ? k : k + 1;
    }

    private double Pass(int h, int w, int c) => (double)Up(H, h) * Up(W, w) * Up(C, c) * R * S;
}
