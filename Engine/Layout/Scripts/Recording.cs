namespace Latticework.Engine.Layout;

/// <summary>One call of a script's function, or one run of a loop. Scopes compare by identity.</summary>
internal sealed class Scope(Scope? outer, SourceSpan span, bool isLoop)
{
    public Scope? Outer { get; } = outer;

    public SourceSpan Span { get; } = span;

    public bool IsLoop { get; } = isLoop;

    /// <summary>This, and those round it, from the inside out.</summary>
    public static IEnumerable<Scope> Chain(Scope? innermost)
    {
        for (var scope = innermost; scope is not null; scope = scope.Outer)
        {
            yield return scope;
        }
    }
}

/// <summary>How a call did its work, beyond what its arguments and its result show.</summary>
internal abstract record Working;

/// <param name="FirstPoint">In the first symbol's coordinates, and <paramref name="SecondPoint"/> in the second's.</param>
/// <param name="Offset">What the variant added to the rule's shift.</param>
internal sealed record Aligning(Alignment Alignment, Crossing? FirstPoint, Crossing? SecondPoint, GridPoint Offset) : Working;

/// <param name="Wiring">Holds only the crossings if the router failed.</param>
internal sealed record Routed(Symbol Container, Wiring Wiring) : Working;

/// <summary>A look at a side's crossings, which is no tick, and is drawn only if it fails.</summary>
internal sealed record Inspecting(Symbol Symbol, Side Side) : Working;

/// <summary>A vote of two symbols' crossings, which is drawn only if it fails.</summary>
internal sealed record Matching(Symbol First, Symbol Second, Side Side) : Working;

internal sealed record Stroked(Wire Wire, (int Boxes, int Children) Progress, GridRect Added, GridPoint Pen) : Working;

/// <summary>A tick: one call that made a symbol or drew on a wire.</summary>
/// <param name="Variables">As they stood at the call, the function's own first.</param>
internal sealed record ScriptStep(
    SymbolOrigin Origin, Value[] Arguments, Symbol? Made, Working? Working, Scope? Scope, (string Name, Value Value)[] Variables);

/// <summary>What a watched run keeps for stepping and for hovering.</summary>
internal sealed class Recording(Script script)
{
    private const int MostSteps = 100_000;
    private const int MostVariables = 4_000_000;

    private readonly List<ScriptStep> steps = [];
    private long variables;

    /// <summary>The first ticks, as many as there is room for.</summary>
    public IReadOnlyList<ScriptStep> Steps => steps;

    /// <summary>All ticks, kept or not.</summary>
    public long Count { get; set; }

    public bool HasRoom => steps.Count < MostSteps && variables < MostVariables;

    /// <summary>The wiring that routers warned of, whether their ticks were kept or not.</summary>
    public List<Symbol> Warned { get; } = [];

    /// <summary>The call on symbols that ended the run with an error.</summary>
    public ScriptStep? Failed { get; set; }

    public (string Name, Value Value)[] FinalVariables { get; set; } = [];

    /// <summary>For each instruction, the last symbol, wire, point or border that it gave.</summary>
    public object?[] Seen { get; } = new object?[script.Code.Length];

    public void Add(ScriptStep step)
    {
        steps.Add(step);
        variables += step.Variables.Length;
    }

    /// <summary>The symbols that the narrowest variable or call at a place in the source stands for.</summary>
    public (SourceSpan Span, Func<Symbol, bool> Matches)? At(SourceSpan place)
    {
        var candidates = Enumerable.Range(0, Seen.Length)
            .Where(index => Seen[index] is not null && script.Spans[index].Contains(place.File, place.Line, place.Column))
            .OrderBy(index => (script.Spans[index].EndLine - script.Spans[index].Line, script.Spans[index].EndColumn - script.Spans[index].Column));
        foreach (var index in candidates)
        {
            var last = Seen[index] switch { BorderPoint point => point.Symbol, Border border => border.Symbol, var other => new Value(other).Peeked };
            var origin = script.Code[index].Operation == Operation.CallBuiltIn ? script.Sites[script.Code[index].Operand].Origin : null;
            return (script.Spans[index], symbol => symbol == last || (origin is { Maker: not "gs" and not "reread" } && symbol.Origin == origin));
        }

        return null;
    }
}
