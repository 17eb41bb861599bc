using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>What a script's built-in functions work on: the library, the open wire, the result so far, and the counts that are limited.</summary>
internal sealed class Workshop(Library library)
{
    private long symbols;
    private long elements;
    private long listElements;
    private Measurement? measurement;

    public Library Library => library;

    public Locator Locator { get; } = new();

    public Wire? Wire { get; set; }

    public Wire OpenWire => Wire is { IsOpen: true } ? Wire : throw new DesignException(
        "There is no open wire to draw on. Call wire(layer, w) first; a wire closes when another built-in function is given it.");

    /// <summary>What <c>spacing</c> last set.</summary>
    public long? Spacing { get; set; }

    public Symbol? Shown { get; set; }

    /// <summary>The symbol or wire most recently assigned to a plain variable or named, at file level or in <c>main</c>.</summary>
    public object? Latest { get; set; }

    public Symbol? Result => Shown ?? (Latest is null ? null : new Value(Latest).Peeked);

    public OrderedDictionary<string, object> Reports { get; } = [];

    /// <summary>The last one is kept, as a script mostly asks many questions of one symbol.</summary>
    public Measurement Measure(Symbol symbol) => measurement?.Symbol == symbol ? measurement : measurement = new Measurement(symbol);

    public void CountSymbol(Symbol? symbol)
    {
        if (++symbols > LayoutLimits.Symbols)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.Symbols, "symbols and pen strokes");
        }

        CountElements(symbol is null ? 0 : symbol.Artwork.Count + symbol.Children.Length);
    }

    public void CountElements(long count)
    {
        if ((elements = LayoutLimits.Add(elements, count)) > LayoutLimits.Elements)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.Elements, "shapes and placements that a script makes");
        }
    }

    /// <summary>A long string that is kept takes room too.</summary>
    public void CountText(in Value value) => CountElements(value.Reference is string { Length: > 256 } text ? text.Length / 16 : 0);

    public Value[] NewList(long length, Value fill)
    {
        if ((listElements = LayoutLimits.Add(listElements, Composition.CheckCount(length))) > LayoutLimits.ListElements)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.ListElements, "list elements");
        }

        var list = new Value[length];
        Array.Fill(list, fill);
        return list;
    }

    /// <summary>A declared list, or list of lists. A size that is left out is NULL, and is then the initialiser's.</summary>
    public Value DeclareList(ReadOnlySpan<Value> sizes, Value blank, Value initialiser)
    {
        if (sizes.IsEmpty || (sizes[0].Reference is not null && sizes[0].IsNull && initialiser.IsNull))
        {
            return initialiser.Reference is not null && initialiser.IsNull ? blank : initialiser;
        }

        var given = initialiser.Reference as Value[]
            ?? (initialiser.IsNull ? [] : throw new DesignException("Each row of this initialiser needs its own braces."));
        var size = !sizes[0].IsNumeric ? throw new DesignException($"A list's size must be an integer, not {sizes[0].Kind}.") : sizes[0];
        var list = NewList(size.Reference is null ? size.Integer : given.Length, blank);
        if (given.Length > list.Length)
        {
            throw new DesignException(FormattableString.Invariant($"This list has room for {list.Length} values, and is given {given.Length}."));
        }

        for (var index = 0; index < (sizes.Length > 1 ? list.Length : given.Length); index++)
        {
            list[index] = DeclareList(sizes[1..], blank, index < given.Length ? given[index] : Value.Null);
        }

        return new Value(list);
    }
}
