using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

/// <summary>An expression of the syntax tree, checked, and with its names resolved.</summary>
internal abstract record Term(SourceSpan Span)
{
    public virtual IEnumerable<Term> Operands => [];

    /// <summary>Whether working it out may change a variable.</summary>
    public bool HasEffects => Contains(term => term is Assign or Call or InputOutput);

    public bool Contains(Func<Term, bool> wanted) => wanted(this) || Operands.Any(operand => operand.Contains(wanted));
}

internal sealed record Constant(long Value, SourceSpan Span) : Term(Span);

/// <summary>A scalar or an element; as an argument, also an array or a row of one.</summary>
internal sealed record Place(Variable Variable, Term[] Indices, SourceSpan Span) : Term(Span)
{
    public bool IsArray => Indices.Length < Variable.Dimensions.Length;

    public override IEnumerable<Term> Operands => Indices;
}

/// <param name="Right">Null for a unary operator.</param>
internal sealed record Operator(Opcode Code, Term Left, Term? Right, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => Right is null ? [Left] : [Left, Right];
}

internal sealed record Logical(bool IsAnd, Term Left, Term Right, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => [Left, Right];
}

internal sealed record Choice(Term Condition, Term Then, Term Otherwise, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => [Condition, Then, Otherwise];
}

internal sealed record Comma(Term Left, Term Right, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => [Left, Right];
}

internal sealed record Cast(IntegerType Type, Term Operand, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => [Operand];
}

/// <param name="Code">The operator of <c>op=</c>, <c>++</c> or <c>--</c>.</param>
/// <param name="GivesOld">For an increment after its target.</param>
internal sealed record Assign(Place Target, Opcode? Code, Term Value, bool GivesOld, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => [Target, Value];
}

internal sealed record Call(Function Function, Term[] Arguments, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => Arguments;
}

/// <param name="Arguments">For <c>scanf</c>, the <see cref="Place"/>s to fill.</param>
internal sealed record InputOutput(Format Format, Term[] Arguments, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => Arguments;
}

internal sealed record Exit(Term Value, SourceSpan Span) : Term(Span)
{
    public override IEnumerable<Term> Operands => [Value];
}

internal static class Constants
{
    /// <summary>The value of a constant expression, in C's 32 bits.</summary>
    /// <param name="what">Begins the message for a term that is not constant.</param>
    /// <param name="given">The values of what the machine gives, where those are allowed.</param>
    public static long Fold(Term term, string what, Func<Variable, int>? given = null)
    {
        long Of(Term inner) => Fold(inner, what, given);

        return term switch
        {
            Constant constant => constant.Value,
            Place { Variable.Storage: Storage.Given } place when given is not null => given(place.Variable),
            Operator { Right: { } right } division when division.Code.Divides() && (int)Of(right) is var divisor => divisor == 0
                ? throw new DesignException("Division by zero.", term.Span)
                : division.Code.Apply((int)Of(division.Left), divisor),
            Operator other => other.Code.Apply((int)Of(other.Left), other.Right is null ? 0 : (int)Of(other.Right)),
            Logical logical => (logical.IsAnd ? Of(logical.Left) != 0 && Of(logical.Right) != 0 : Of(logical.Left) != 0 || Of(logical.Right) != 0) ? 1 : 0,
            Choice choice => Of(Of(choice.Condition) != 0 ? choice.Then : choice.Otherwise),
            Cast cast => cast.Type.Wrap(Of(cast.Operand)),
            _ => throw new DesignException($"{what} must be constant. Write a number, or a name from #define.", term.Span),
        };
    }
}
