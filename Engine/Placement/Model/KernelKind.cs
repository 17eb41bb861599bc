namespace Latticework.Engine.Placement.Model;

internal enum KernelType
{
    Conv,
    Dblock,
    Cblock,
}

/// <summary>A kernel's type and formal arguments. Kernels of equal kinds have the same shapes.</summary>
internal sealed class KernelKind : IEquatable<KernelKind>
{
    /// <param name="formals">In a solution's order: see <see cref="FormalsOf"/>.</param>
    public KernelKind(KernelType type, params int[] formals)
    {
        (Type, Formals) = (type, formals);
        var (h, w, f) = (formals[0], formals[1], formals[2]);
        Convolutions = type switch
        {
            KernelType.Conv => [new(h, w, formals[4], formals[5], formals[2], formals[3], formals[6])],
            KernelType.Dblock => [new(h, w, 1, 1, f, f / 4, 1), new(h, w, 3, 3, f / 4, f / 4, 1), new(h, w, 1, 1, f / 4, f, 1)],
            _ =>
            [
                new(h, w, 1, 1, f / 2, f / 4, 1), new(h, w, 3, 3, f / 4, f / 4, 2), new((h + 1) / 2, (w + 1) / 2, 1, 1, f / 4, f, 1),
                new(h, w, 1, 1, f / 2, f, 2),
            ],
        };
    }

    /// <summary>The types as files write them, in the order of <see cref="KernelType"/>.</summary>
    public static string[] Words { get; } = ["conv", "dblock", "cblock"];

    public KernelType Type { get; }

    public int[] Formals { get; }

    public Convolution[] Convolutions { get; }

    public string Word => Words[(int)Type];

    /// <summary>The letters of a type's formal arguments.</summary>
    public static string FormalsOf(KernelType type) => type == KernelType.Conv ? "HWCKRSTU" : "HWF";

    public static KernelType? TypeOf(string word) => Array.IndexOf(Words, word.ToLowerInvariant()) is var index and >= 0 ? (KernelType)index : null;

    public double Time(in Sizing sizing)
    {
        double time = 0;
        for (int lane = 0; lane < Convolutions.Length; lane++)
        {
            time = Math.Max(time, Convolutions[lane].Time(sizing.H, sizing.W, sizing.C[lane], sizing.K[lane]));
        }

        return time;
    }

    public double Memory(Sizing sizing) => Convolutions.Select((each, lane) => each.Memory(sizing.H, sizing.W, sizing.C[lane], sizing.K[lane])).Max();

    public bool Holds(Sizing sizing, int limit) =>
        Convolutions.Index().All(each => each.Item.Holds(sizing.H, sizing.W, sizing.C[each.Index], sizing.K[each.Index], limit));

    /// <summary>The c that the next kernel must start with to need no adapter.</summary>
    public int OutputC(in Sizing sizing) => Type == KernelType.Cblock ? Math.Min(sizing.C[3], sizing.K[3]) : sizing.C[Convolutions.Length - 1];

    public bool Equals(KernelKind? other) => Type == other?.Type && Formals.AsSpan().SequenceEqual(other.Formals);

    public override bool Equals(object? obj) => Equals(obj as KernelKind);

    public override int GetHashCode() => Formals.Aggregate((int)Type, HashCode.Combine);

    /// <summary>As a graph writes the arguments.</summary>
    public override string ToString() =>
        string.Join(' ', (Type == KernelType.Conv ? "HWCKRSTU" : "hwf").Zip(Formals, (letter, value) => $"{letter}={Values.Exact(value)}"));
}
