using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>Compiles the statements of one function, and decides where its steps are paid.</summary>
internal sealed class FunctionCompiler(
    Function function, Emitter code, Scopes scopes, Declarations declarations, Sources sources, CompilerSettings settings, int globalWords)
{
    private readonly ExpressionCompiler expressions = new(code, scopes, sources);
    private readonly Stack<(Label Break, Label Continue)> loops = new();

    public void Compile()
    {
        var definition = function.Definition;
        (code.Function, code.Locals, function.Entry) = (function, null, code.Landing());
        code.Depth = CompiledProgram.FirstLocalSlot;
        scopes.Open();
        foreach (var (index, parameter) in definition.Parameters.Index().Where(each => each.Item.Declarator.Name.Text.Length > 0))
        {
            Declare(parameter.Declarator.Name, function.Parameters[index], [], index - function.Parameters.Length, readOnly: false);
        }

        foreach (var statement in definition.Body!.Statements)
        {
            Compile(statement);
        }

        code.Emit(Opcode.Return, definition.Span);
        scopes.Close();
    }

    /// <summary>The parts that commas separate in a clause of a <c>for</c>.</summary>
    private static List<Expression> Parts(Expression clause)
    {
        var parts = new List<Expression>();
        for (; clause is BinaryExpression { Sign.Text: "," } comma; clause = comma.Left)
        {
            parts.Insert(0, comma.Right);
        }

        return [clause, .. parts];
    }

    private void Compile(Statement statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (statement)
        {
            case Block block:
                InScope(() => block.Statements.ToList().ForEach(Compile));
                break;
            case Declaration declaration:
                declaration.Declarators.ToList().ForEach(declarator => Declare(TypeWords.Read(declaration.Type), declarator));
                break;
            case DefineStatement define:
                scopes.Declare(new NamedConstant(define.Name, scopes.Folder.Require(define.Value, $"The value of '{define.Name.Text}'")));
                break;
            case ExpressionStatement simple:
                Parts(simple.Expression).ForEach(Perform);
                break;
            case IfStatement branch:
                If(branch);
                break;
            case LoopStatement loop:
                InScope(() => Loop(loop));
                break;
            case BreakStatement or ContinueStatement when loops.TryPeek(out var loop):
                code.Jump(statement is BreakStatement ? loop.Break : loop.Continue, statement.Span);
                break;
            case ReturnStatement leaving:
                Return(leaving);
                break;
            default:
                throw new DesignException($"'{(statement is BreakStatement ? "break" : "continue")}' must be inside a loop.", statement.Span);
        }
    }

    private void InScope(Action compile)
    {
        var (depth, locals) = (code.Depth, code.Locals);
        scopes.Open();
        compile();
        scopes.Close();
        (code.Depth, code.Locals) = (depth, locals);
    }

    private void Step(Expression evaluated) => code.Emit(Opcode.Step, evaluated.Span, extra: settings.StepCost);

    /// <summary>An expression as a statement. The built-in statements among them are not steps.</summary>
    private void Perform(Expression expression)
    {
        if (expression is CallExpression { Function.Text: "await" } wait)
        {
            ExpressionCompiler.RequireArguments(wait, 1, 1);
            InScope(() => Await(wait.Arguments[0]));
        }
        else if (expression is not CallExpression call || !expressions.TryStatement(call))
        {
            Step(expression);
            expressions.Discard(expression);
        }
    }

    private void Test(Expression condition, bool jumpIf, Label label)
    {
        var parts = Parts(condition);
        parts[..^1].ForEach(Perform);
        Step(parts[^1]);
        expressions.Branch(parts[^1], jumpIf, label);
    }

    private void If(IfStatement branch)
    {
        var (otherwise, end) = (new Label(), new Label());
        Test(branch.Condition, jumpIf: false, otherwise);
        InScope(() => Compile(branch.Then));
        if (branch.Otherwise is not null)
        {
            code.Jump(end, branch.Span);
        }

        code.Place(otherwise);
        if (branch.Otherwise is not null)
        {
            InScope(() => Compile(branch.Otherwise));
        }

        code.Place(end);
    }

    private void Loop(LoopStatement loop)
    {
        var (end, next) = (new Label(), new Label());
        bool polls = loop is { Body: Block { Statements.Count: 0 }, Next: null };
        if (loop.Start is not null)
        {
            Compile(loop.Start);
        }

        int top = code.Landing();
        if (loop is { TestsLast: false, Condition: not null })
        {
            Test(loop.Condition, jumpIf: false, end);
        }

        loops.Push((end, next));
        InScope(() => Compile(loop.Body));
        loops.Pop();
        code.Place(next);
        if (loop.Next is not null)
        {
            Parts(loop.Next).ForEach(Perform);
        }

        if (loop.TestsLast)
        {
            Test(loop.Condition!, jumpIf: false, end);
        }

        code.Emit(Opcode.Loop, loop.Condition?.Span ?? loop.Keyword.Span, top, extra: polls ? 1 : 0);
        code.Place(end);
        if (polls)
        {
            code.Emit(Opcode.Proceed, loop.Keyword.Span);
        }
    }

    private void Await(Expression condition)
    {
        var end = new Label();
        int delay = settings.Backoff > 0 ? code.Keep(Operand.Zero, code.Depth, condition.Span).Slot : 0;
        int top = code.Landing();
        Test(condition, jumpIf: true, end);
        if (settings.Backoff > 0)
        {
            code.Emit(Opcode.BackOff, condition.Span, delay, right: Operand.Of(Constant.Int(settings.Backoff)));
        }

        code.Emit(Opcode.Loop, condition.Span, top, extra: 1);
        code.Place(end);
        code.Emit(Opcode.Proceed, condition.Span);
    }

    private void Return(ReturnStatement leaving)
    {
        var (depth, value) = (code.Depth, Operand.Zero);
        if (leaving.Value is not null && function.Result == WordType.Void)
        {
            throw new DesignException($"'{function.Name}' is void, and cannot return a value.", leaving.Value.Span);
        }

        if (leaving.Value is not null)
        {
            Step(leaving.Value);
            value = expressions.Value(leaving.Value, function.Result);
        }

        code.Emit(Opcode.Return, leaving.Span, right: value);
        code.Depth = depth;
    }

    private void Declare(TypeWords words, Declarator declarator)
    {
        var (name, type) = (declarator.Name, Declarations.TypeOf(words, declarator));
        if (words.Storage >= Storage.Shared)
        {
            throw new DesignException($"A shared variable is declared at the top level. Move '{name.Text}' out of '{function.Name}'.", name.Span);
        }

        bool readOnly = words.Storage == Storage.Const && !type.IsPointer();
        if (readOnly && (declarator is not { Sizes.Count: 0, Initialiser: { } given } || scopes.Folder.TryFold(given) is not null))
        {
            scopes.Declare(new NamedConstant(name, declarations.ValueOf(declarator, type)));
            return;
        }

        var (sizes, length) = declarations.Shape(declarator);
        int slot = code.Depth;
        declarations.RequirePrivateRoom((long)globalWords + slot - CompiledProgram.FirstLocalSlot + length, name);
        var items = Declarations.Initialisers(declarator, length);
        if (declarator.Initialiser is not null)
        {
            Step(declarator.Initialiser);
        }

        foreach (var (index, item) in items.Index())
        {
            code.Keep(expressions.Value(item, type), slot + index, item.Span);
        }

        if (items.Count < length)
        {
            code.Emit(Opcode.Clear, name.Span, slot + items.Count, extra: length - items.Count);
        }

        code.Depth = slot + length;
        Declare(name, type, sizes, slot, readOnly);
    }

    private void Declare(Token name, WordType type, int[] sizes, int slot, bool readOnly)
    {
        code.Locals = new PrivateVariable(name, type, sizes, slot) { Previous = code.Locals, IsReadOnly = readOnly };
        scopes.Declare(code.Locals);
    }
}
