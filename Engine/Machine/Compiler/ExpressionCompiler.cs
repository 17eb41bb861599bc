using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>
/// Compiles expressions, from left to right. This part has operators and conversions. A value that needs a slot takes the first free one,
/// and leaves none above it in use.
/// </summary>
internal sealed partial class ExpressionCompiler(Emitter code, Scopes scopes, Sources sources)
{
    /// <summary>The value, converted as for an assignment to this type.</summary>
    public Operand Value(Expression expression, WordType type)
    {
        int slot = code.Depth;
        return Convert(Value(expression), type, slot, expression.Span);
    }

    /// <summary>Evaluates for the effects alone.</summary>
    public void Discard(Expression expression)
    {
        int depth = code.Depth;
        _ = expression switch
        {
            IncrementExpression increment => Increment(increment, givesOld: false),
            CastExpression { Type.Words: ["void"], Pointers: 0 } cast => Evaluate(cast.Operand),
            _ => Evaluate(expression),
        };
        code.Depth = depth;
    }

    /// <summary>Jumps if the condition's truth is <paramref name="jumpIf"/>.</summary>
    public void Branch(Expression condition, bool jumpIf, Label label)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int depth = code.Depth;
        switch (condition)
        {
            case UnaryExpression { Sign.Text: "!" } not:
                Branch(not.Operand, !jumpIf, label);
                break;
            case BinaryExpression { Sign.Text: "&&" or "||" } logical:
                bool settles = logical.Sign.Text == "||";
                var past = new Label();
                Branch(logical.Left, settles, settles == jumpIf ? label : past);
                Branch(logical.Right, jumpIf, label);
                code.Place(past);
                break;
            case BinaryExpression binary when Arithmetic.Signs.TryGetValue(binary.Sign.Text, out var sign) && sign.Compares():
                var left = Steady(Value(binary.Left), depth, binary.Right);
                Compare(sign, left, Value(binary.Right), jumpIf, label, depth, binary.Sign.Span);
                break;
            default:
                Compare(Operator.NotEqual, Value(condition), Operand.Zero, jumpIf, label, depth, condition.Span);
                break;
        }

        code.Depth = depth;
    }

    private static IEnumerable<Expression> Operands(Expression expression) => expression switch
    {
        CallExpression call => call.Arguments,
        IndexExpression index => [index.Target, index.Index],
        UnaryExpression unary => [unary.Operand],
        IncrementExpression increment => [increment.Target],
        BinaryExpression binary => [binary.Left, binary.Right],
        AssignmentExpression assignment => [assignment.Target, assignment.Value],
        ConditionalExpression conditional => [conditional.Condition, conditional.Then, conditional.Otherwise],
        CastExpression cast => [cast.Operand],
        _ => [],
    };

    /// <summary>An expression and all that is inside it.</summary>
    private static IEnumerable<Expression> Within(Expression expression)
    {
        for (var pending = new Stack<Expression>([expression]); pending.TryPop(out var next);)
        {
            yield return next;
            foreach (var operand in Operands(next).Reverse())
            {
                pending.Push(operand);
            }
        }
    }

    private static bool Assigns(Expression expression) => expression is AssignmentExpression or IncrementExpression;

    private Operand Value(Expression expression) => Evaluate(expression) is { Type: not WordType.Void } value
        ? value
        : throw new DesignException($"{Spelling.Quote(sources.TextOf(expression.Span))} is void, and has no value.", expression.Span);

    private Operand Evaluate(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (scopes.Folder.TryFold(expression) is { } constant)
        {
            return Operand.Of(constant);
        }

        int slot = code.Depth;
        return expression switch
        {
            NameExpression { Name: "pid" } => code.Result(slot, WordType.Int, Opcode.Pid, expression.Span),
            NameExpression or IndexExpression or UnaryExpression { Sign.Text: "*" } => Read(Locate(expression), slot, expression.Span),
            UnaryExpression { Sign.Text: "&" } address => AddressOf(Locate(address.Operand), address.Span, slot),
            UnaryExpression { Sign.Text: "!" } not => Apply(Operator.Equal, Value(not.Operand), Operand.Zero, slot, not.Sign.Span),
            UnaryExpression { Sign.Text: "+" } plus => Value(plus.Operand),
            UnaryExpression { Sign.Text: "-" } minus => Apply(Operator.Negate, Operand.Zero, Value(minus.Operand), slot, minus.Sign.Span),
            UnaryExpression complement => Apply(Operator.Complement, Operand.Zero, Value(complement.Operand), slot, complement.Sign.Span),
            BinaryExpression { Sign.Text: "&&" or "||" } => Truth(expression),
            BinaryExpression binary => Binary(Arithmetic.Signs[binary.Sign.Text], binary.Left, binary.Right, binary.Sign.Span),
            AssignmentExpression assignment => Assign(assignment),
            IncrementExpression increment => Increment(increment, givesOld: !increment.Prefix),
            ConditionalExpression conditional => Choose(conditional),
            CastExpression cast => Value(cast.Operand, TypeWords.Read(cast.Type).With(cast.Pointers, cast.Span)),
            CallExpression call => Call(call),
            _ => throw new DesignException("A string may stand only in a probe: print, mark or assert.", expression.Span),
        };
    }

    /// <summary>A variable serves as an operand where it lies, unless what is evaluated next may change it.</summary>
    private Operand Steady(Operand value, int slot, Expression later) =>
        !value.IsConstant && value.Slot < slot && Within(later).Any(Assigns) ? code.Keep(value, code.Depth, later.Span) : value;

    private Operand Binary(Operator sign, Expression first, Expression second, SourceSpan span)
    {
        int slot = code.Depth;
        var left = Steady(Value(first), slot, second);
        return Apply(sign, left, Value(second), slot, span);
    }

    /// <param name="slot">Where the result goes.</param>
    private Operand Apply(Operator sign, Operand left, Operand right, int slot, SourceSpan span)
    {
        if (left.Type.IsPointer() || right.Type.IsPointer())
        {
            return OnPointers(sign, left, right, slot, span);
        }

        if (left.Type == WordType.Int && right.Type == WordType.Int && sign != Operator.SquareRoot)
        {
            return OnInts(sign, WordType.Int, left, right, slot, span);
        }

        if (sign.TakesIntsOnly())
        {
            throw new DesignException($"{Spelling.Quote(sources.TextOf(span))} takes ints, and not a double. Cast with (int).", span);
        }

        left = Convert(left, WordType.Real, code.Depth, span);
        right = Convert(right, WordType.Real, code.Depth, span);
        return code.Result(slot, sign.Compares() ? WordType.Int : WordType.Real, Opcode.OnReals, span, code.SlotOf(left, span), right, (int)sign);
    }

    private Operand OnInts(Operator sign, WordType type, Operand left, Operand right, int slot, SourceSpan span)
    {
        var opcode = sign switch
        {
            Operator.Add => Opcode.Add,
            Operator.Subtract => Opcode.Subtract,
            Operator.Multiply => Opcode.Multiply,
            _ => Opcode.OnInts,
        };
        return code.Result(slot, type, opcode, span, code.SlotOf(left, span), right, (int)sign);
    }

    private Operand OnPointers(Operator sign, Operand left, Operand right, int slot, SourceSpan span) => (sign, left.Type, right.Type) switch
    {
        (Operator.Add, _, WordType.Int) => OnInts(Operator.Offset, left.Type, left, right, slot, span),
        (Operator.Add, WordType.Int, _) => OnInts(Operator.Offset, right.Type, right, left, slot, span),
        (Operator.Subtract, _, WordType.Int) =>
            OnInts(Operator.Offset, left.Type, left, OnInts(Operator.Negate, WordType.Int, Operand.Zero, right, code.Depth, span), slot, span),
        (Operator.Subtract, _, _) when left.Type == right.Type => OnInts(sign, WordType.Int, left, right, slot, span),
        _ when sign.Compares() && (left.Type == right.Type || left == Operand.Zero || right == Operand.Zero) =>
            OnInts(sign, WordType.Int, left, right, slot, span),
        _ => throw new DesignException(
            $"{Spelling.Quote(sources.TextOf(span))} cannot take a pointer here. A pointer can be compared with its like, or moved by an int.", span),
    };

    private void Compare(Operator sign, Operand left, Operand right, bool jumpIf, Label label, int slot, SourceSpan span)
    {
        if (left.Type != WordType.Int || right.Type != WordType.Int)
        {
            (left, sign, right) = (Apply(sign, left, right, slot, span), Operator.NotEqual, Operand.Zero);
        }

        var (opcode, opposite) = sign switch
        {
            Operator.Less => (Opcode.JumpIfLess, Opcode.JumpIfGreaterOrEqual),
            Operator.LessOrEqual => (Opcode.JumpIfLessOrEqual, Opcode.JumpIfGreater),
            Operator.Greater => (Opcode.JumpIfGreater, Opcode.JumpIfLessOrEqual),
            Operator.GreaterOrEqual => (Opcode.JumpIfGreaterOrEqual, Opcode.JumpIfLess),
            Operator.Equal => (Opcode.JumpIfEqual, Opcode.JumpIfNotEqual),
            _ => (Opcode.JumpIfNotEqual, Opcode.JumpIfEqual),
        };
        code.Jump(label, span, jumpIf ? opcode : opposite, code.SlotOf(left, span), right);
    }

    /// <summary>1 or 0, as a condition holds.</summary>
    private Operand Truth(Expression condition)
    {
        var (slot, no, end) = (code.Depth, new Label(), new Label());
        Branch(condition, jumpIf: false, no);
        code.Keep(Operand.Of(Constant.Int(1)), slot, condition.Span);
        code.Jump(end, condition.Span);
        code.Place(no);
        var truth = code.Keep(Operand.Zero, slot, condition.Span);
        code.Place(end);
        return truth;
    }

    private Operand Choose(ConditionalExpression conditional)
    {
        var (slot, span, otherwise, end) = (code.Depth, conditional.Span, new Label(), new Label());
        Branch(conditional.Condition, jumpIf: false, otherwise);
        var first = Evaluate(conditional.Then);

        // The first branch learns only from the second whether it must become a double.
        int move = code.Landing();
        code.Result(slot, first.Type, Opcode.Move, span, right: first);
        code.Jump(end, span);
        code.Place(otherwise);
        code.Depth = slot;
        var second = Evaluate(conditional.Otherwise);
        bool widens = first.Type == WordType.Int && second.Type == WordType.Real;
        if (widens)
        {
            code.MakeReal(move);
        }

        var type = widens || (first == Operand.Zero && second.Type.IsPointer()) ? second.Type : first.Type;
        var chosen = code.Keep(Convert(second, type, slot, conditional.Otherwise.Span), slot, span);
        code.Place(end);
        return chosen;
    }

    /// <param name="slot">Where the result goes, if converting takes an instruction.</param>
    private Operand Convert(Operand value, WordType type, int slot, SourceSpan span) => (value.Type, type) switch
    {
        _ when value.Type == type || (value == Operand.Zero && type.IsPointer()) => value with { Type = type },
        (WordType.Int or WordType.Real, WordType.Int or WordType.Real) when value.IsConstant => Operand.Of(new Constant(value.Type, value.Constant).As(type)),
        (WordType.Int, WordType.Real) => code.Result(slot, type, Opcode.OnInts, span, right: value, extra: (int)Operator.ToReal),
        (WordType.Real, WordType.Int) => code.Result(slot, type, Opcode.OnReals, span, right: value, extra: (int)Operator.ToInt),
        _ => throw new DesignException(
            $"{Spelling.Quote(sources.TextOf(span))} is {value.Type.Spelt()}, where {type.Spelt()} is needed."
            + (type.IsPointer() && !value.Type.IsPointer() ? " Write & before a shared variable." : ""),
            span),
    };
}
