using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Machine.Programs;

/// <summary>A compile-time scalar.</summary>
internal readonly record struct Constant(WordType Type, long Value)
{
    /// <summary>What a division by 0 gives. It is an error only where it is needed, and not in a branch that is not taken.</summary>
    public static Constant Undefined { get; } = new(WordType.Void, 0);

    public bool IsTrue => Type == WordType.Real ? Word.Real(Value) != 0 : Value != 0;

    public static Constant Int(long value) => new(WordType.Int, (int)value);

    public Constant As(WordType type) => Type == type || this == Undefined ? this
        : new(type, type == WordType.Real ? Word.Of(Value) : Arithmetic.OnReals(Operator.ToInt, 0, Word.Real(Value)));
}

/// <summary>Works out constant expressions.</summary>
/// <param name="lookUp">Gives a name's value, or null if it is not a constant. It throws for an unknown name.</param>
internal sealed class ConstantFolder(Func<NameExpression, Constant?> lookUp)
{
    /// <param name="what">What the expression is, to begin the error.</param>
    public Constant Require(Expression expression, string what) => Fold(expression) switch
    {
        null => throw new DesignException($"{what} must be a constant: numbers, other constants and operators on them.", expression.Span),
        { Type: WordType.Void } => throw new DesignException($"{what} divides by 0.", expression.Span),
        var constant => constant.Value,
    };

    public int RequireInt(Expression expression, string what) => Require(expression, what) is { Type: WordType.Int } constant
        ? (int)constant.Value
        : throw new DesignException($"{what} must be an int.", expression.Span);

    /// <summary>Null for an expression that has to be left until the program runs.</summary>
    public Constant? TryFold(Expression expression) => Fold(expression) is { Type: not WordType.Void } constant ? constant : null;

    private static Constant? Apply(Operator sign, Constant left, Constant right)
    {
        if (left == Constant.Undefined || right == Constant.Undefined)
        {
            return Constant.Undefined;
        }

        if (left.Type == WordType.Int && right.Type == WordType.Int && sign != Operator.SquareRoot)
        {
            return sign.Divides() && right.Value == 0 ? Constant.Undefined : Constant.Int(Arithmetic.OnInts(sign, left.Value, right.Value));
        }

        return sign.TakesIntsOnly() ? null : new Constant(
            sign.Compares() ? WordType.Int : WordType.Real,
            Arithmetic.OnReals(sign, Word.Real(left.As(WordType.Real).Value), Word.Real(right.As(WordType.Real).Value)));
    }

    private static Constant? Literal(Token token) => token.Kind switch
    {
        TokenKind.Integer when token.Integer > uint.MaxValue => throw new DesignException($"{token.Text} does not fit in an int's 32 bits.", token.Span),
        TokenKind.Integer or TokenKind.Character => Constant.Int(token.Integer),
        TokenKind.Real => new Constant(WordType.Real, Word.Of(token.Real)),
        _ => null,
    };

    private Constant? Fold(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            LiteralExpression literal => Literal(literal.Token),
            NameExpression name => lookUp(name),
            UnaryExpression { Sign.Text: "+" } plus => Fold(plus.Operand),
            UnaryExpression { Sign.Text: "-" } minus => Apply(Operator.Negate, null, minus.Operand),
            UnaryExpression { Sign.Text: "~" } complement => Apply(Operator.Complement, null, complement.Operand),
            UnaryExpression { Sign.Text: "!" } not => Apply(Operator.Equal, null, not.Operand),
            BinaryExpression { Sign.Text: "&&" or "||" } logical => Logical(logical),
            BinaryExpression binary when Arithmetic.Signs.TryGetValue(binary.Sign.Text, out var sign) => Apply(sign, binary.Left, binary.Right),
            ConditionalExpression conditional => Choose(conditional),
            CastExpression { Pointers: 0 } cast when TypeWords.Read(cast.Type).Type is not WordType.Void and var type => Fold(cast.Operand)?.As(type),
            CallExpression call when Arithmetic.Functions.TryGetValue(call.Function.Text, out var function) && call.Arguments.Count == function.Arguments =>
                Apply(function.Operator, function.Arguments == 2 ? call.Arguments[0] : null, call.Arguments[^1]),
            _ => null,
        };
    }

    private Constant? Apply(Operator sign, Expression? left, Expression right) =>
        (left is null ? Constant.Int(0) : Fold(left)) is { } first && Fold(right) is { } second ? Apply(sign, first, second) : null;

    private Constant? Logical(BinaryExpression logical)
    {
        if (Fold(logical.Left) is not { } left || Fold(logical.Right) is not { } right)
        {
            return null;
        }

        var deciding = left == Constant.Undefined || left.IsTrue == (logical.Sign.Text == "||") ? left : right;
        return deciding == Constant.Undefined ? deciding : Constant.Int(deciding.IsTrue ? 1 : 0);
    }

    private Constant? Choose(ConditionalExpression conditional)
    {
        if (Fold(conditional.Condition) is not { } condition || Fold(conditional.Then) is not { } then || Fold(conditional.Otherwise) is not { } otherwise)
        {
            return null;
        }

        var type = then.Type == WordType.Real || otherwise.Type == WordType.Real ? WordType.Real : WordType.Int;
        return condition == Constant.Undefined ? condition : (condition.IsTrue ? then : otherwise).As(type);
    }
}
