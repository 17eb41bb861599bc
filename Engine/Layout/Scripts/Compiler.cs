using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.Layout;

/// <summary>Turns a script's syntax tree into instructions. This part has the statements, and decides which variable a name means.</summary>
internal sealed partial class Compiler(string file, IReadOnlyList<Statement> statements)
{
    private static readonly Block Nothing = new([], default);

    private readonly List<Instruction> code = [];
    private readonly List<SourceSpan> spans = [];
    private readonly List<Value> constants = [];
    private readonly List<CallSite> sites = [];
    private readonly List<ParamStatement> parameters = [];
    private readonly OrderedDictionary<string, FunctionDefinition> functions = [];
    private readonly OrderedDictionary<string, bool> globals = [];
    private readonly Stack<(List<int> Breaks, List<int> Continues)> loops = new();
    private HashSet<string> declaredGlobals = [];

    /// <summary>Of the function being compiled, each with whether it is declared there; null at file level.</summary>
    private OrderedDictionary<string, bool>? locals;
    private bool mayBeResult;

    public Script Compile()
    {
        foreach (var function in statements.OfType<FunctionDefinition>().Where(function => function.Body is not null))
        {
            if (!functions.TryAdd(function.Name.Text, function))
            {
                throw new DesignException($"The function '{function.Name.Text}' is defined twice.", function.Name.Span);
            }
        }

        var atFileLevel = statements.Where(statement => statement is not FunctionDefinition).ToList();
        var defines = Within(functions.Values.Select(function => function.Body!)).OfType<DefineStatement>();
        declaredGlobals = [.. Declared(atFileLevel), .. defines.Select(define => define.Name.Text)];
        var body = CompileBody("", 0, atFileLevel, SourceSpan.At(file, 1, 1));
        ScriptFunction[] compiled = [.. functions.Values.Select(CompileFunction)];
        return new Script(file, [.. code], [.. spans], [.. constants], [.. sites], [.. globals.Keys], body, compiled, parameters);
    }

    private static IEnumerable<Statement> Within(IEnumerable<Statement> outer)
    {
        var waiting = new Stack<Statement>(outer);
        while (waiting.TryPop(out var statement))
        {
            yield return statement;
            IEnumerable<Statement> inner = statement switch
            {
                Block block => block.Statements,
                IfStatement choice => [choice.Then, choice.Otherwise ?? Nothing],
                LoopStatement loop => [loop.Start ?? Nothing, loop.Body],
                _ => [],
            };
            inner.ToList().ForEach(waiting.Push);
        }
    }

    /// <summary>Blocks open no scope, so a declaration anywhere counts.</summary>
    private IEnumerable<string> Declared(IEnumerable<Statement> body) => Within(body).SelectMany(statement => statement switch
    {
        Declaration declaration => declaration.Declarators.Select(declarator => declarator.Name.Text),
        DefineStatement define when locals is null => [define.Name.Text],
        ParamStatement parameter => [parameter.Name.Text],
        _ => [],
    });

    private ScriptFunction CompileFunction(FunctionDefinition function)
    {
        locals = [];
        foreach (var name in function.Parameters.Select(parameter => parameter.Declarator.Name).Where(name => !locals.TryAdd(name.Text, true)))
        {
            throw new DesignException($"The function '{function.Name.Text}' has two parameters called '{name.Text}'.", name.Span);
        }

        foreach (var name in Declared([function.Body!]))
        {
            locals.TryAdd(name, true);
        }

        return CompileBody(function.Name.Text, function.Parameters.Count, [function.Body!], function.Name.Span);
    }

    private ScriptFunction CompileBody(string name, int arity, IReadOnlyList<Statement> body, SourceSpan span)
    {
        var entry = code.Count;
        var longest = 0;
        mayBeResult = name is "" or "main";
        foreach (var statement in body is [Block block] ? block.Statements : body)
        {
            var start = code.Count;
            Compile(statement);
            longest = Math.Max(longest, code.Count - start);
        }

        EmitConstant(Value.Null, span);
        Emit(Operation.Return, span);
        return new ScriptFunction(name, arity, entry, locals is null ? [] : [.. locals.Keys], (2 * longest) + 4);
    }

    private int Emit(Operation operation, SourceSpan span, int operand = 0, int second = 0)
    {
        code.Add(new Instruction(operation, operand, second));
        spans.Add(span);
        return code.Count - 1;
    }

    private void EmitConstant(Value value, SourceSpan span, Operation operation = Operation.Constant)
    {
        Emit(operation, span, constants.Count);
        constants.Add(value);
    }

    /// <summary>Makes a jump lead to the next instruction.</summary>
    private void Land(int jump) => code[jump] = code[jump] with { Operand = code.Count };

    private static int Slot(OrderedDictionary<string, bool> variables, string name)
    {
        variables.TryAdd(name, false);
        return variables.IndexOf(name);
    }

    private bool IsGlobal(string name) => locals is null || (declaredGlobals.Contains(name) && !locals.GetValueOrDefault(name));

    private void EmitLoad(string name, SourceSpan span) => _ = IsGlobal(name)
        ? Emit(Operation.LoadGlobal, span, Slot(globals, name))
        : Emit(Operation.LoadLocal, span, Slot(locals!, name), Slot(globals, name));

    private void EmitStore(string name, SourceSpan span) => _ = IsGlobal(name)
        ? Emit(Operation.StoreGlobal, span, Slot(globals, name), mayBeResult ? 1 : 0)
        : Emit(Operation.StoreLocal, span, Slot(locals!, name), mayBeResult ? 1 : 0);

    private void Compile(Statement statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (statement)
        {
            case Block block:
                foreach (var inner in block.Statements)
                {
                    Compile(inner);
                }

                break;
            case ExpressionStatement plain:
                Compile(plain.Expression);
                Emit(Operation.Pop, plain.Span);
                break;
            case Declaration declaration:
                foreach (var declarator in declaration.Declarators)
                {
                    CompileDeclarator(declarator, declaration.Type.Words.Contains("int") && declarator.Pointers == 0 ? new Value(0) : Value.Null);
                }

                break;
            case DefineStatement define:
                Compile(define.Value);
                Emit(Operation.StoreGlobal, define.Name.Span, Slot(globals, define.Name.Text));
                Emit(Operation.Pop, define.Span);
                break;
            case ParamStatement parameter:
                CompileParameter(parameter);
                break;
            case IfStatement choice:
                CompileChoice(choice.Condition, () => Compile(choice.Then), () => Compile(choice.Otherwise ?? Nothing));
                break;
            case LoopStatement loop:
                CompileLoop(loop);
                break;
            case BreakStatement or ContinueStatement:
                var (breaks, continues) = loops.Count > 0
                    ? loops.Peek()
                    : throw new DesignException($"'{(statement is BreakStatement ? "break" : "continue")}' stands outside any loop.", statement.Span);
                (statement is BreakStatement ? breaks : continues).Add(Emit(Operation.Jump, statement.Span));
                break;
            case ReturnStatement exit:
                CompileOrNull(exit.Value, exit.Span);
                Emit(locals is null ? throw new DesignException("'return' stands outside any function.", exit.Span) : Operation.Return, exit.Span);
                break;
        }
    }

    private void CompileOrNull(Expression? expression, SourceSpan span)
    {
        if (expression is null)
        {
            EmitConstant(Value.Null, span);
        }
        else
        {
            Compile(expression);
        }
    }

    private void CompileDeclarator(Declarator declarator, Value blank)
    {
        var span = declarator.Name.Span;
        if (declarator.Sizes.Count > 0 && declarator.Initialiser is null or ListExpression)
        {
            foreach (var size in declarator.Sizes)
            {
                CompileOrNull(size, span);
            }

            EmitConstant(blank, span);
            CompileOrNull(declarator.Initialiser, span);
            Emit(Operation.DeclareList, span, declarator.Sizes.Count);
        }
        else if (declarator.Initialiser is { } initialiser)
        {
            Compile(initialiser);
        }
        else
        {
            EmitConstant(blank, span);
        }

        EmitStore(declarator.Name.Text, span);
        Emit(Operation.Pop, span);
    }

    private void CompileParameter(ParamStatement parameter)
    {
        var name = parameter.Name;
        if (locals is not null || parameters.Exists(other => other.Name.Text == name.Text))
        {
            throw new DesignException(
                $"The parameter '{name.Text}' {(locals is null ? "is declared twice" : "must be declared at file level")}.", name.Span);
        }

        Compile(parameter.Default);
        CompileOrNull(parameter.Low, name.Span);
        CompileOrNull(parameter.High, name.Span);
        Emit(Operation.Parameter, name.Span, parameters.Count);
        parameters.Add(parameter);
        EmitStore(name.Text, name.Span);
        Emit(Operation.Pop, name.Span);
    }

    private void CompileChoice(Expression condition, Action then, Action otherwise)
    {
        Compile(condition);
        var skipThen = Emit(Operation.JumpIfFalse, condition.Span);
        then();
        var skipOtherwise = Emit(Operation.Jump, condition.Span);
        Land(skipThen);
        otherwise();
        Land(skipOtherwise);
    }

    private void CompileLoop(LoopStatement loop)
    {
        Compile(loop.Start ?? Nothing);
        Emit(Operation.EnterLoop, loop.Span);
        var (top, breaks, continues) = (code.Count, new List<int>(), new List<int>());
        if (loop.Condition is { } condition)
        {
            Compile(condition);
            breaks.Add(Emit(Operation.JumpIfFalse, condition.Span));
        }

        Emit(Operation.Turn, loop.Keyword.Span);
        loops.Push((breaks, continues));
        Compile(loop.Body);
        loops.Pop();
        continues.ForEach(Land);
        if (loop.Next is { } next)
        {
            Compile(new ExpressionStatement(next, next.Span));
        }

        Emit(Operation.Jump, loop.Keyword.Span, top);
        breaks.ForEach(Land);
        Emit(Operation.LeaveLoop, loop.Span);
    }
}
