using System.Numerics;

namespace Latticework.Engine.Topology;

/// <summary>The order matters: <see cref="NetworkKinds"/> tells the families apart by ranges.</summary>
internal enum NetworkKind
{
    Cube,
    Omega,
    IndirectCube,
    Flip,
    Baseline,
    ExtraStageCube,
    Benes,
    Clos,
    Crossbar,
    Adm,
    Iadm,
    Gamma,
    Ring,
    Mesh,
    Torus,
    Hypercube,
    Complete,
    Tree,
    ShuffleExchange,
    DeBruijn,
    Ccc,
    ManYo,
    Lambda,
    Lssn,
    FatTree,
    BinaryFatTree,
    Custom,
}

/// <summary>The families of networks, and the sizes that each comes in.</summary>
internal static class NetworkKinds
{
    public const int MostPorts = 65_536;

    /// <summary>Of the networks whose cost grows with the square of their size.</summary>
    private const int MostDensePorts = 4096;

    public static bool IsStaged(this NetworkKind kind) => kind <= NetworkKind.Gamma;

    public static bool IsCubeFamily(this NetworkKind kind) => kind <= NetworkKind.Baseline;

    /// <summary>Whether its boxes are steered by the digits of a tag.</summary>
    public static bool IsTagged(this NetworkKind kind) => kind <= NetworkKind.Benes;

    public static bool IsPlusMinus(this NetworkKind kind) => kind is >= NetworkKind.Adm and <= NetworkKind.Gamma;

    public static bool IsGrid(this NetworkKind kind) => kind is NetworkKind.Mesh or NetworkKind.Torus;

    public static bool HasRadix(this NetworkKind kind) =>
        kind.IsCubeFamily() || kind is NetworkKind.Clos or NetworkKind.Tree or NetworkKind.FatTree or NetworkKind.DeBruijn;

    public static int Largest(this NetworkKind kind) => kind is NetworkKind.Complete or NetworkKind.Crossbar ? MostDensePorts : MostPorts;

    /// <summary>Every valid size, ascending. A mesh or a torus is a square.</summary>
    public static IEnumerable<int> Sizes(this NetworkKind kind, int radix) => (kind switch
    {
        NetworkKind.Ring or NetworkKind.Complete => Enumerable.Range(3, MostPorts),
        NetworkKind.Crossbar or NetworkKind.Hypercube or NetworkKind.Tree or NetworkKind.Custom => Enumerable.Range(2, MostPorts),
        NetworkKind.Clos => Enumerable.Range(2, MostPorts).Select(switches => switches * radix),
        NetworkKind.Mesh or NetworkKind.Torus => Enumerable.Range(2, 256).Select(side => side * side),
        NetworkKind.Ccc or NetworkKind.Lssn => Enumerable.Range(3, 16).Select(stages => stages << stages),
        NetworkKind.ManYo or NetworkKind.Lambda => Enumerable.Range(3, 16).Select(stages => stages << (stages - 1)),
        _ => Enumerable.Range(1, 16).Select(exponent => (int)BigInteger.Min(int.MaxValue, BigInteger.Pow(kind.HasRadix() ? radix : 2, exponent))),
    }).TakeWhile(size => size <= kind.Largest());
}
