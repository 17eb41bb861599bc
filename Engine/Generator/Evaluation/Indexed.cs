using System.Numerics;

namespace Latticework.Engine.Generator;

/// <summary>A name with the values of its subscripts, such as <c>X[2,3]</c>: an object, a signal, a net or a bit of a bus.</summary>
internal readonly record struct Indexed(string Name, BigInteger[] Subscripts)
{
    /// <summary>By subscripts, from the left.</summary>
    public static readonly Comparer<Indexed> Ascending = Comparer<Indexed>.Create((a, b) => a.Subscripts.AsSpan().SequenceCompareTo(b.Subscripts));

    /// <summary>As a cell or a node is named in an export: <c>X_2_3</c>.</summary>
    public string Flat => string.Join('_', Subscripts.Select(Integers.Shown).Prepend(Name));

    public bool Equals(Indexed other) => Name == other.Name && Subscripts.AsSpan().SequenceEqual(other.Subscripts);

    public override int GetHashCode()
    {
        var hash = Name.GetHashCode(StringComparison.Ordinal);
        foreach (var subscript in Subscripts)
        {
            hash = HashCode.Combine(hash, subscript);
        }

        return hash;
    }

    public override string ToString() => Subscripts.Length == 0 ? Name : $"{Name}[{string.Join(',', Subscripts.Select(Integers.Shown))}]";
}

/// <summary>The names that a rule's head and the ranges round a place have bound, innermost first.</summary>
internal sealed record Bindings(string Name, BigInteger Value, Bindings? Outer)
{
    public static Bindings? Find(Bindings? bindings, string name)
    {
        while (bindings is not null && bindings.Name != name)
        {
            bindings = bindings.Outer;
        }

        return bindings;
    }

    public override string ToString() => $"{(Outer is null ? "" : $"{Outer}, ")}{Name} = {Integers.Shown(Value)}";
}
