using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.MetaState;

/// <summary>Expressions.</summary>
internal abstract partial class Binder
{
    /// <summary>The functions that the dialect brings, for the message about one that is unknown.</summary>
    protected abstract IReadOnlyList<string> Library { get; }

    /// <summary>A call of one of <see cref="Library"/>.</summary>
    protected abstract Term BindLibraryCall(CallExpression call, bool needsValue);

    protected virtual long Literal(long value, SourceSpan span) => value;

    protected static void RequireArguments(CallExpression call, int count)
    {
        if (call.Arguments.Count != count)
        {
            throw new DesignException($"'{call.Function.Text}' takes {Spelling.Count(count, "argument")} here, not {call.Arguments.Count}.", call.Span);
        }
    }

    protected Term BindValue(Expression expression) => BindTerm(expression, needsValue: true);

    /// <summary>A scalar or an element that may be changed.</summary>
    protected Place BindTarget(Expression expression) => BindValue(expression) switch
    {
        Place { Variable.Storage: Storage.Given } given => throw new DesignException($"'{given.Variable.Name}' is read-only.", expression.Span),
        Place place => place,
        _ => throw new DesignException("Only a variable or an element can be assigned to.", expression.Span),
    };

    private Term BindTerm(Expression expression, bool needsValue)
    {
        var span = expression.Span;
        return expression switch
        {
            LiteralExpression { Token: { Kind: TokenKind.Integer } token } => new Constant(Literal(token.Integer, span), span),
            LiteralExpression { Token: { Kind: TokenKind.Character, Integer: <= byte.MaxValue } token } => new Constant((sbyte)token.Integer, span),
            LiteralExpression => throw new DesignException("Strings and wide characters are not supported as values. Use an array of int.", span),
            NameExpression or IndexExpression => BindPlace(expression) is var place && place.IsArray
                ? throw new DesignException(
                    $"The array '{place.Variable.Name}' needs an index for each dimension here, since pointers are not supported.", span)
                : place,
            UnaryExpression { Sign.Text: "*" or "&" } pointer => throw new DesignException($"'{pointer.Sign.Text}': {Preprocessor.NoPointers}", span),
            UnaryExpression unary => (unary.Sign.Text, BindValue(unary.Operand)) switch
            {
                ("-", Constant literal) => new Constant(Literal(-literal.Value, span), span),
                var (sign, operand) => new Operator(Opcodes.Unary(sign), operand, null, span),
            },
            BinaryExpression { Sign.Text: "," } comma => new Comma(BindTerm(comma.Left, needsValue: false), BindTerm(comma.Right, needsValue), span),
            BinaryExpression { Sign.Text: "&&" or "||" } logic => new Logical(logic.Sign.Text == "&&", BindValue(logic.Left), BindValue(logic.Right), span),
            BinaryExpression binary => new Operator(Opcodes.Binary(binary.Sign.Text), BindValue(binary.Left), BindValue(binary.Right), span),
            ConditionalExpression choice =>
                new Choice(BindValue(choice.Condition), BindTerm(choice.Then, needsValue), BindTerm(choice.Otherwise, needsValue), span),
            AssignmentExpression store =>
                new Assign(BindTarget(store.Target), store.Operator == "" ? null : Opcodes.Binary(store.Operator), BindValue(store.Value), false, span),
            IncrementExpression step => new Assign(BindTarget(step.Target), Opcodes.Binary(step.Sign.Text[..1]), new Constant(1, span), !step.Prefix, span),
            CastExpression cast => BindCast(cast, needsValue),
            CallExpression call => BindCall(call, needsValue),
            _ => throw new DesignException("A list in braces can only initialise an array.", span),
        };
    }

    private Term BindCast(CastExpression cast, bool needsValue)
    {
        RefusePointers(cast.Pointers, cast.Span);
        return TypeOf(cast.Type) is { } type ? new Cast(type, BindValue(cast.Operand), cast.Span)
            : needsValue ? throw new DesignException("A cast to void has no value.", cast.Span)
            : BindTerm(cast.Operand, needsValue: false);
    }

    private Place BindPlace(Expression expression)
    {
        switch (expression)
        {
            case NameExpression name:
                return new Place(
                    scopes.FindLast(scope => scope.ContainsKey(name.Name))?[name.Name] ?? throw new DesignException(
                        functions.ContainsKey(name.Name)
                            ? $"'{name.Name}' is a function, and pointers are not supported. Call it, as {name.Name}(…)."
                            : $"'{name.Name}' is not declared.{Spelling.DidYouMean(name.Name, scopes.SelectMany(scope => scope.Keys))}",
                        name.Span),
                    [],
                    name.Span);
            case IndexExpression element:
                var outer = BindPlace(element.Target);
                return outer.IsArray
                    ? new Place(outer.Variable, [.. outer.Indices, BindValue(element.Index)], element.Span)
                    : throw new DesignException($"'{outer.Variable.Name}' has more indices here than it has dimensions.", element.Span);
            default:
                throw new DesignException("Expected the name of an array here, since pointers are not supported.", expression.Span);
        }
    }

    private Term BindCall(CallExpression call, bool needsValue)
    {
        string name = call.Function.Text;
        if (!functions.TryGetValue(name, out var function))
        {
            return name == "sync" ? throw new DesignException("Write 'sync();' as a statement of its own.", call.Span)
                : Library.Contains(name) ? BindLibraryCall(call, needsValue)
                : throw new DesignException(
                    $"The function '{name}' is not defined.{Spelling.DidYouMean(name, functions.Keys.Concat(Library))} "
                        + $"Write it yourself, or use {Spelling.Either(Library)}.",
                    call.Function.Span);
        }

        if (name == "main")
        {
            throw new DesignException("'main' cannot be called, and so cannot be recursive. Move its work into another function.", call.Span);
        }

        if (needsValue && function.Result is null)
        {
            throw new DesignException($"'{name}' is void, and gives no value.", call.Span);
        }

        RequireArguments(call, function.Parameters.Count);
        var bound = new Call(function, [.. call.Arguments.Zip(function.Parameters, BindArgument)], call.Span);
        Current?.Calls.Add(bound);
        return bound;
    }

    private Term BindArgument(Expression argument, Variable parameter) => !parameter.IsReference ? BindValue(argument)
        : BindPlace(argument) is { IsArray: true } array && array.Variable.Dimensions.Skip(array.Indices.Length + 1).SequenceEqual(parameter.Dimensions[1..])
            ? array
            : throw new DesignException($"The parameter '{parameter.Name}' takes an array of its own shape.", argument.Span);
}
