namespace Latticework.Engine.Language;

/// <summary>A node of the syntax tree. No tree is higher than <see cref="Parser.MaxDepth"/>, so a walker may recurse.</summary>
internal abstract record Expression(SourceSpan Span)
{
    /// <summary>The number of nodes on the longest way down from this one.</summary>
    public int Height { get; protected init; } = 1;

    protected static int Above(params ReadOnlySpan<Expression> operands)
    {
        var height = 0;
        foreach (var operand in operands)
        {
            height = Math.Max(height, operand.Height);
        }

        return height + 1;
    }
}

/// <summary>An integer, a real, a string, a character, or a keyword that stands for a value, such as <c>NULL</c>.</summary>
internal sealed record LiteralExpression(Token Token) : Expression(Token.Span);

internal sealed record NameExpression(string Name, SourceSpan Span) : Expression(Span);

internal sealed record ListExpression : Expression
{
    public ListExpression(IReadOnlyList<Expression> items, SourceSpan span)
        : base(span) => (Items, Height) = (items, Above([.. items]));

    public IReadOnlyList<Expression> Items { get; }
}

internal sealed record CallExpression : Expression
{
    public CallExpression(Token function, IReadOnlyList<Expression> arguments, SourceSpan end)
        : base(function.Span.To(end)) => (Function, Arguments, Height) = (function, arguments, Above([.. arguments]));

    public Token Function { get; }

    public IReadOnlyList<Expression> Arguments { get; }
}

internal sealed record IndexExpression : Expression
{
    public IndexExpression(Expression target, Expression index, SourceSpan end)
        : base(target.Span.To(end)) => (Target, Index, Height) = (target, index, Above(target, index));

    public Expression Target { get; }

    public Expression Index { get; }
}

/// <summary><c>- + ! ~ * &amp;</c> before an operand.</summary>
internal sealed record UnaryExpression : Expression
{
    public UnaryExpression(Token sign, Expression operand)
        : base(sign.Span.To(operand.Span)) => (Sign, Operand, Height) = (sign, operand, Above(operand));

    public Token Sign { get; }

    public Expression Operand { get; }
}

/// <summary><c>++</c> or <c>--</c>, before or after its target.</summary>
internal sealed record IncrementExpression : Expression
{
    public IncrementExpression(Token sign, Expression target, bool prefix)
        : base(prefix ? sign.Span.To(target.Span) : target.Span.To(sign.Span)) =>
            (Sign, Target, Prefix, Height) = (sign, target, prefix, Above(target));

    public Token Sign { get; }

    public Expression Target { get; }

    public bool Prefix { get; }
}

/// <summary>Any operator between two operands that assigns nothing, with <c>&amp;&amp;</c>, <c>||</c> and the comma.</summary>
internal sealed record BinaryExpression : Expression
{
    public BinaryExpression(Expression left, Token sign, Expression right)
        : base(left.Span.To(right.Span)) => (Left, Sign, Right, Height) = (left, sign, right, Above(left, right));

    public Expression Left { get; }

    public Token Sign { get; }

    public Expression Right { get; }
}

internal sealed record AssignmentExpression : Expression
{
    public AssignmentExpression(Expression target, Token sign, Expression value)
        : base(target.Span.To(value.Span)) => (Target, Sign, Value, Height) = (target, sign, value, Above(target, value));

    public Expression Target { get; }

    public Token Sign { get; }

    public Expression Value { get; }

    /// <summary>The operator of a compound assignment, such as <c>+</c> for <c>+=</c>; empty for a plain one.</summary>
    public string Operator => Sign.Text[..^1];
}

internal sealed record ConditionalExpression : Expression
{
    public ConditionalExpression(Expression condition, Expression then, Expression otherwise)
        : base(condition.Span.To(otherwise.Span)) =>
        (Condition, Then, Otherwise, Height) = (condition, then, otherwise, Above(condition, then, otherwise));

    public Expression Condition { get; }

    public Expression Then { get; }

    public Expression Otherwise { get; }
}

internal sealed record CastExpression : Expression
{
    public CastExpression(TypeName type, int pointers, Expression operand, SourceSpan start)
        : base(start.To(operand.Span)) => (Type, Pointers, Operand, Height) = (type, pointers, operand, Above(operand));

    public TypeName Type { get; }

    public int Pointers { get; }

    public Expression Operand { get; }
}
