using System.Numerics;
using Latticework.Engine.Language;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

internal enum Operator
{
    Power,
    Times,
    Divide,
    Remainder,
    Plus,
    Minus,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Xor,
    Or,
    AndAlso,
    OrElse,
}

internal abstract record Formula(SourceSpan Span);

internal sealed record Literal(BigInteger Value, SourceSpan Span) : Formula(Span);

internal sealed record Reference(string Name, Formula[] Subscripts, SourceSpan Span) : Formula(Span);

internal sealed record Unary(char Sign, Formula Operand, SourceSpan Span) : Formula(Span);

/// <summary>Operands with operators of one precedence between them. A long sum is so a list, and not a deep tree.</summary>
internal sealed record Chain(Formula[] Operands, Operator[] Operators, SourceSpan Span) : Formula(Span);

/// <param name="Range">Repeats the arguments.</param>
internal sealed record Application(string Function, Formula[] Arguments, IndexRange? Range, SourceSpan Span) : Formula(Span);

internal sealed record IndexRange(string Name, Formula From, Formula To, Formula? Step, SourceSpan Span);

internal readonly record struct Join(bool Upward, bool Overlaps, SourceSpan Span)
{
    /// <summary>The side of the left operand at which the right one is put.</summary>
    public Side Side => Upward ? Side.Top : Side.Right;

    public override string ToString() => (Upward ? "|" : "--") + (Overlaps ? "^" : "");
}

internal abstract record Arrangement(SourceSpan Span);

internal sealed record Use(Reference Target) : Arrangement(Target.Span);

internal sealed record Joined(Arrangement[] Operands, Join[] Joins, SourceSpan Span) : Arrangement(Span);

/// <param name="Degrees">Null for a mirror.</param>
internal sealed record Turned(Arrangement Operand, GridTransform Mirror, Formula? Degrees, SourceSpan Span) : Arrangement(Span);

/// <summary>It has either a range or a count.</summary>
internal sealed record Repeated(Arrangement Operand, IndexRange? Range, Formula? Count, SourceSpan Span) : Arrangement(Span)
{
    /// <summary>Null only while the parser has not met it.</summary>
    public Join? Join { get; init; }
}

/// <summary>One alternative of a rule. Those that were written under one head share that <see cref="Head"/>.</summary>
internal sealed class Rule(Reference head, SourceSpan span)
{
    public Reference Head => head;

    /// <summary>From the head, or for a later alternative from its '=', to the end of its condition.</summary>
    public SourceSpan Span => span;

    /// <summary>The body, in a drawn view.</summary>
    public Arrangement? Arrangement { get; init; }

    /// <summary>In a functional view: the value, and then the claims.</summary>
    public Formula[] Bodies { get; init; } = [];

    public Formula? Time { get; init; }

    public Formula? Condition { get; init; }
}

internal sealed record BusEntry(Reference Bit, IndexRange? Range);

internal sealed record PortEntry(BusEntry Bus, Side Side, string Net, SourceSpan Span);

/// <param name="Written">The default, with any parentheses round it.</param>
internal sealed record ParameterEntry(Token Name, Formula Default, SourceSpan Written)
{
    public bool IsLiteral => Default is Literal or Unary { Sign: '-' or '+', Operand: Literal };
}

internal enum ViewKind
{
    Layout,
    Mixed,
    Schematic,
    Functional,
}

/// <summary>One view of the circuit, as written.</summary>
internal sealed class Description(Token name)
{
    /// <summary>The output bus of every view.</summary>
    public const string Output = "OUTPUT";

    public Token Name => name;

    public ViewKind Kind { get; set; }

    /// <summary>The view's name in results: "layout", "functional2".</summary>
    public string Id { get; set; } = "";

    public List<string> Leaves { get; } = [];

    public HashSet<string> Functions { get; } = [];

    public List<Token> Signed { get; } = [];

    public List<PortEntry> Ports { get; } = [];

    public List<Rule> Rules { get; } = [];

    /// <summary>What a functional view's two special rules list.</summary>
    public List<BusEntry> Buses { get; } = [];

    public IEnumerable<string> InputNames => (Kind == ViewKind.Functional ? Buses : Kind == ViewKind.Layout ? [] : Ports.Select(port => port.Bus))
        .Select(bus => bus.Bit.Name).Where(bus => bus != Output);
}

/// <param name="Keyword">PIN, MARK, WIRE, GATE, NMOS, PMOS or PULL.</param>
internal sealed record CellEntry(string Keyword, Reference[] Nets, Formula[] Numbers, SourceSpan Span)
{
    public Side Side { get; init; }

    public Application? Gate { get; init; }

    public IndexRange? Range { get; init; }
}

internal sealed record CellDefinition(string Name, Formula Width, Formula Height, IReadOnlyList<CellEntry> Entries, SourceSpan Span);

/// <param name="Groups">The number of each leaf's group.</param>
internal sealed record MatchStatement(IReadOnlyDictionary<string, int> Groups, SourceSpan Span);
