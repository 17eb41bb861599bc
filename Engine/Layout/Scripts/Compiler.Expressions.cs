using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Layout;

/// <summary>Each expression's instructions leave one value on the stack.</summary>
internal sealed partial class Compiler
{
    private void Compile(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (expression)
        {
            case LiteralExpression { Token: var token }:
                EmitConstant(
                    token.Kind switch { TokenKind.Integer => new(token.Integer), TokenKind.Keyword => Value.Null, _ => new(token.Text) }, token.Span);
                break;
            case NameExpression name:
                EmitLoad(name.Name, name.Span);
                break;
            case ListExpression list:
                CompileAll(list.Items);
                Emit(Operation.MakeList, list.Span, list.Items.Count);
                break;
            case IndexExpression element:
                CompileAll([element.Target, element.Index]);
                Emit(Operation.LoadElement, element.Span);
                break;
            case CastExpression cast:
                Compile(cast.Operand);
                break;
            case UnaryExpression unary:
                CompileUnary(unary);
                break;
            case IncrementExpression increment:
                var change = increment.Sign.Text == "++" ? 1 : -1;
                CompileAssignment(increment.Target, readsFirst: true, () => Emit(Operation.Increment, increment.Sign.Span, change));
                _ = increment.Prefix ? 0 : Emit(Operation.Increment, increment.Sign.Span, -change);
                break;
            case AssignmentExpression assignment:
                CompileAssignment(assignment.Target, assignment.Operator != "", () =>
                {
                    Compile(assignment.Value);
                    _ = assignment.Operator == "" ? 0 : Emit(Arithmetic.OperationOf(assignment.Operator), assignment.Sign.Span);
                });
                break;
            case ConditionalExpression choice:
                CompileChoice(choice.Condition, () => Compile(choice.Then), () => Compile(choice.Otherwise));
                break;
            case BinaryExpression binary:
                CompileBinary(binary);
                break;
            case CallExpression call:
                CompileCall(call);
                break;
        }
    }

    private void CompileAll(IEnumerable<Expression> expressions)
    {
        foreach (var expression in expressions)
        {
            Compile(expression);
        }
    }

    private static DesignException NoPointers(UnaryExpression unary) =>
        new($"Scripts have no pointers, so '{unary.Sign.Text}' cannot stand before a value. Lists are shared by reference.", unary.Sign.Span);

    private void CompileUnary(UnaryExpression unary)
    {
        Compile(unary.Operand);
        var operation = unary.Sign.Text switch
        {
            "-" => Operation.Negate,
            "~" => Operation.Complement,
            "!" => Operation.Not,
            "+" => Operation.Increment,
            _ => throw NoPointers(unary),
        };
        Emit(operation, unary.Sign.Span);
    }

    /// <param name="readsFirst">The target's old value is on the stack when the new one is worked out.</param>
    private void CompileAssignment(Expression target, bool readsFirst, Action compileValue)
    {
        if (target is NameExpression name)
        {
            CompileAll(readsFirst ? [name] : []);
            compileValue();
            EmitStore(name.Name, name.Span);
            return;
        }

        var element = target as IndexExpression ?? throw NoPointers((UnaryExpression)target);
        CompileAll([element.Target, element.Index]);
        if (readsFirst)
        {
            Emit(Operation.DuplicateTwo, element.Span);
            Emit(Operation.LoadElement, element.Span);
        }

        compileValue();
        Emit(Operation.StoreElement, element.Span);
    }

    private void CompileBinary(BinaryExpression binary)
    {
        var (sign, span) = (binary.Sign.Text, binary.Sign.Span);
        Compile(binary.Left);
        if (sign == ",")
        {
            Emit(Operation.Pop, span);
            Compile(binary.Right);
        }
        else if (sign is "&&" or "||")
        {
            var decided = Emit(sign == "&&" ? Operation.JumpIfFalse : Operation.JumpIfTrue, span);
            Compile(binary.Right);
            Emit(Operation.Not, span);
            Emit(Operation.Not, span);
            var done = Emit(Operation.Jump, span);
            Land(decided);
            EmitConstant(new Value(sign == "||"), span);
            Land(done);
        }
        else
        {
            Compile(binary.Right);
            Emit(Arithmetic.OperationOf(sign), span);
        }
    }

    /// <summary>A wrong call is an error when it is reached, so that an earlier mistake is reported first.</summary>
    private void CompileCall(CallExpression call)
    {
        var (name, count) = (call.Function.Text, call.Arguments.Count);
        var builtIn = BuiltIns.Find(name);
        if (!functions.TryGetValue(name, out var own) && builtIn is null)
        {
            var hint = Spelling.DidYouMean(name, functions.Keys.Concat(BuiltIns.All.Select(each => each.Name)));
            EmitConstant(new Value($"There is no function '{name}'.{hint}"), call.Function.Span, Operation.Fail);
            return;
        }

        CompileAll(call.Arguments);
        if (own is not null ? own.Parameters.Count != count : !builtIn!.Takes(count))
        {
            var signature = own is null
                ? builtIn!.Signature
                : $"{name}({string.Join(", ", own.Parameters.Select(each => each.Declarator.Name.Text))})";
            var message = FormattableString.Invariant($"Wrong number of arguments: '{name}' was given {count}, but it is called as {signature}.");
            EmitConstant(new Value(message), call.Span, Operation.Fail);
        }
        else if (own is not null)
        {
            Emit(Operation.Call, call.Span, functions.IndexOf(name));
        }
        else
        {
            Emit(Operation.CallBuiltIn, call.Span, sites.Count);
            sites.Add(new CallSite(builtIn!, count, new SymbolOrigin(name, call.Span), mayBeResult));
        }
    }
}
