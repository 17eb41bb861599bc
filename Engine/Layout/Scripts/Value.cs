using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>
/// A script's value. It is an integer if <see cref="Reference"/> is null; else that is a string, a <see cref="Symbol"/>, a
/// <see cref="Wire"/>, a <see cref="BorderPoint"/>, a <see cref="Border"/>, an array of values, or one of the two marks here.
/// </summary>
internal readonly struct Value
{
    private static readonly object NullMark = new();
    private static readonly object UnsetMark = new();

    public Value(long integer) => Integer = integer;

    public Value(bool truth) => Integer = truth ? 1 : 0;

    /// <summary>Null gives <see cref="Null"/>.</summary>
    public Value(object? reference) => Reference = reference ?? NullMark;

    public static Value Null => new(NullMark);

    /// <summary>What a variable holds before anything is assigned to it.</summary>
    public static Value Unset => new(UnsetMark);

    public long Integer { get; }

    public object? Reference { get; }

    public bool IsUnset => Reference == UnsetMark;

    /// <summary>NULL or 0, which serve for each other.</summary>
    public bool IsNull => Reference is null ? Integer == 0 : Reference == NullMark;

    /// <summary>An integer, or NULL as 0.</summary>
    public bool IsNumeric => Reference is null || Reference == NullMark;

    /// <summary>The symbol, without closing a wire; null for any other value.</summary>
    public Symbol? Peeked => Reference as Symbol ?? (Reference as Wire)?.Current;

    /// <summary>As an error message names it.</summary>
    public string Kind => Reference switch
    {
        null => "an integer",
        string => "a string",
        Symbol or Wire => "a symbol",
        BorderPoint => "a point",
        Border => "a border",
        Value[] => "a list",
        _ => "NULL",
    };

    public bool SameAs(Value other) => (Reference, other.Reference) switch
    {
        _ when IsNumeric && other.IsNumeric => Integer == other.Integer,
        (Wire { IsOpen: false } wire, Symbol symbol) => wire.Current == symbol,
        (Symbol symbol, Wire { IsOpen: false } wire) => wire.Current == symbol,
        var (mine, theirs) => Equals(mine, theirs),
    };

    /// <summary>In a few words, for a caption or a list of variables.</summary>
    public override string ToString() => Reference switch
    {
        null => Integer.ToString(CultureInfo.InvariantCulture),
        string text => $"\"{Spelling.Quote(text)[1..^1]}\"",
        Symbol { Name: { } name } => name,
        Symbol symbol => FormattableString.Invariant($"{symbol.Frame.Width}×{symbol.Frame.Height}"),
        Wire => "wire",
        BorderPoint point => $"{point.Crossing.Facing.Name()} {point.Crossing.Layer} at {point.Crossing.Position}",
        Border border => FormattableString.Invariant($"{border.Side.Name()} {border.Layer} ×{border.Count}"),
        Value[] list => FormattableString.Invariant($"list of {list.Length}"),
        _ => "NULL",
    };
}
