using CsCheck;

namespace Latticework.Engine.Tests;

/// <summary>Runs a CsCheck property on the same cases every time.</summary>
internal static class Seeded
{
    public static void Check<T>(this Gen<T> cases, Action<T> property, int count = 200)
    {
        // CsCheck seeds only a sample's first case, so each case is a sample of its own.
        for (var index = 0; index < count; index++)
        {
            cases.Sample(property, seed: new PCG(1, 0x9E3779B97F4A7C15 * (ulong)(index + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}
