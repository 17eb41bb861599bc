using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>A built-in function.</summary>
/// <param name="Forms">Its lists of parameters, with '|' between them. One that ends in '…' takes any number more.</param>
internal sealed record BuiltIn(string Name, string Forms, string Help, Func<Call, Value> Body)
{
    /// <summary>A script whose last tick is a call of this, to draw beside its help.</summary>
    public string? Sample { get; init; }

    public string Signature => string.Join(" or ", Forms.Split('|').Select(form => $"{Name}({form})"));

    public bool Takes(int count) => Parameters(count) is not null;

    public string[]? Parameters(int count) => Forms.Split('|').Select(form => form.Split(", ", StringSplitOptions.RemoveEmptyEntries))
        .FirstOrDefault(names => names.Length == count || (names is [.., "…"] && count >= names.Length - 1));
}

/// <summary>The built-in call in progress, which hands out its arguments by kind. One object serves all of an interpreter's calls.</summary>
internal sealed class Call(Workshop workshop)
{
    private Memory<Value> arguments;

    public Workshop Workshop => workshop;

    public Library Library => workshop.Library;

    public CallSite Site { get; private set; } = null!;

    public ReadOnlySpan<Value> Arguments => arguments.Span;

    public int Count => arguments.Length;

    /// <summary>A call is a tick if it gives a new symbol, or if it sets this.</summary>
    public bool Ticks { get; set; }

    /// <summary>Set before the work that may fail, so that a failure can be drawn too.</summary>
    public Working? Working { get; set; }

    public void Begin(CallSite site, Memory<Value> values) =>
        (Site, arguments, Ticks, Working, Library.Origin) = (site, values, false, null, site.Origin);

    public DesignException Wrong(int index, string wanted, string? given = null)
    {
        var names = Site.Function.Parameters(Count)!;
        var name = names is [.., "…"] ? "" : $" ({names[index]})";
        return new DesignException(FormattableString.Invariant(
            $"Argument {index + 1}{name} of '{Site.Function.Name}' must be {wanted}, not {given ?? Arguments[index].Kind}."));
    }

    public long Integer(int index) => Arguments[index].Reference is null ? Arguments[index].Integer : throw Wrong(index, "an integer");

    public long Coordinate(int index) => LayoutLimits.CheckCoordinate(Integer(index));

    public long Size(int index, long least = 1) =>
        Integer(index) >= least ? Coordinate(index) : throw Wrong(index, $"a size of at least {Values.Exact(least)}", Arguments[index].ToString());

    public string Text(int index)
    {
        workshop.CountText(Arguments[index]);
        return Arguments[index].Reference as string ?? throw Wrong(index, "a string");
    }

    public MaskLayer Layer(int index) => Library.Technology.Layer(Text(index));

    public Side Side(int index) => Array.IndexOf(Sides.Names, Text(index)) is var side and >= 0
        ? (Side)side
        : throw Wrong(index, "a side (top, bot, left or right)", Spelling.Quote(Text(index)) + Suggestion(Text(index)));

    /// <summary>A wire that is given to a function closes.</summary>
    public Symbol? SymbolOrNull(int index) => AsSymbol(Arguments[index], out var symbol) ? symbol : throw Wrong(index, "a symbol");

    public Symbol Symbol(int index) => SymbolOrNull(index) ?? throw Wrong(index, "a symbol", "NULL");

    public BorderPoint Point(int index) => Arguments[index].Reference as BorderPoint ?? throw Wrong(index, "a point, as pt gives");

    public Border Border(int index) => Arguments[index].Reference as Border ?? throw Wrong(index, "a border, as bd gives");

    public Value[] List(int index) => Arguments[index].Reference as Value[] ?? throw Wrong(index, "a list");

    /// <summary>A point's crossing in the coordinates of the container that is the first argument.</summary>
    public Crossing Located(int index) => Point(index).Crossing.Transformed(workshop.Locator.Find(Symbol(0), Point(index).Symbol));

    public List<Crossing> LocatedBorder(int index) => Border(index).Crossings(workshop.Locator.Find(Symbol(0), Border(index).Symbol));

    public static bool AsSymbol(in Value value, out Symbol? symbol)
    {
        symbol = value.Reference as Symbol ?? (value.Reference as Wire)?.Close();
        return symbol is not null || value.IsNull;
    }

    private static string Suggestion(string side) =>
        Spelling.DidYouMean(side == "bottom" ? "bot" : side, Sides.Names) is { Length: > 0 } hint ? $" ({hint.Trim()})" : "";
}
