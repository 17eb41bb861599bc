using Latticework.Engine.Designs;

namespace Latticework.Engine.Lattice.Xx;

/// <summary>Compiles one code of XX (Poker, section 12) in one pass.</summary>
internal sealed class XxCompiler
{
    private const int MostListed = 4;

    private readonly Tokens tokens;
    private readonly Scope scope;
    private readonly ExpressionParser expressions;
    private readonly List<Instruction> program = [];
    private readonly Dictionary<string, int> labels = [];
    private readonly List<(XxToken Label, Instruction Call)> calls = [];

    /// <summary>The jumps out of the nearest <c>while</c>, whose target is not known yet.</summary>
    private List<Instruction>? breaks;
    private int loops;
    private int openLoops;

    private XxCompiler(Tokens tokens, List<Diagnostic> warnings)
    {
        this.tokens = tokens;
        scope = new Scope(tokens, warnings);
        expressions = new ExpressionParser(tokens, scope);
    }

    /// <summary>Adds the codes of a text to those known.</summary>
    public static void Compile(SourceText source, OrderedDictionary<string, Code> codes, List<Diagnostic> warnings)
    {
        var tokens = new Tokens(source);
        while (tokens.Next.Key.Length > 0)
        {
            var name = tokens.Second;
            if (!codes.TryAdd(name.Key, new XxCompiler(tokens, warnings).Unit(source)))
            {
                throw name.Error($"There are two codes named {name.Quoted}.");
            }
        }
    }

    private Code Unit(SourceText source)
    {
        tokens.Expect("code");
        var name = scope.NewName();
        var parameterNames = tokens.Accept("(") ? scope.Names(MostListed, "parameters", ")") : [];
        tokens.Expect(";");
        var tracedNames = tokens.Accept("trace") ? scope.Names(MostListed, "trace variables", ";") : [];
        scope.ReadPorts();
        tokens.Expect("begin");
        scope.ReadDeclarations();
        Variable[] parameters = [.. parameterNames.Select(scope.Scalar)];
        Variable[] traced = [.. tracedNames.Select(scope.Scalar)];
        Block();
        Emit(new(Op.End, tokens.Next.Line, tokens.Next.Span));
        tokens.Expect(".");
        foreach (var (label, call) in calls)
        {
            call.Jump = labels.TryGetValue(label.Key, out var target) ? target : throw label.Error($"There is no label {label.Quoted}.");
        }

        return new Code(name.Text, scope.Variables, scope.Ports, [.. program], loops)
        {
            Parameters = parameters,
            Traced = traced,
            Source = source,
            Span = name.Span,
        };
    }

    private Instruction Emit(Instruction instruction)
    {
        program.Add(instruction);
        return instruction;
    }

    private void Block()
    {
        do
        {
            Statement();
        }
        while (tokens.Accept(";"));
        if (!tokens.Accept("end"))
        {
            throw tokens.Next.Error($"Expected ';' or 'end', not {tokens.Next.Quoted}.");
        }
    }

    private void Statement()
    {
        tokens.Enter();
        if (tokens.Next.IsWord && tokens.Second.Key == ":")
        {
            var label = scope.NewName();
            tokens.Take();
            if (openLoops > 0 || !labels.TryAdd(label.Key, program.Count))
            {
                throw label.Error($"The label {label.Quoted} {(openLoops > 0 ? "is inside a 'for' loop, which gosub cannot enter" : "is used twice")}.");
            }
        }

        var first = tokens.Next;
        if (first.Key is "if" or "while" or "for" or "begin" or "break" or "gosub" or "return" or "exit" or "cleareos")
        {
            Control(tokens.Take());
        }
        else if (first.Key is not (";" or "end" or "else" or ""))
        {
            Simple(first);
        }

        tokens.Leave();
    }

    private void Control(XxToken first)
    {
        var (line, span) = (first.Line, first.Span);
        switch (first.Key)
        {
            case "begin":
                Block();
                break;
            case "if":
                If(line, span);
                break;
            case "while":
                While(line, span);
                break;
            case "for":
                For(line, span);
                break;
            case "break":
                (breaks ?? throw first.Error("'break' must be inside a 'while' loop.")).Add(Emit(new(Op.Break, line, span)));
                break;
            case "gosub":
                calls.Add((tokens.Name(), Emit(new(Op.Gosub, line, span))));
                break;
            case "cleareos":
                Emit(new(Op.ClearEos, line, span) { Other = expressions.PortArgument(first) });
                break;
            default:
                Emit(new(first.Key == "exit" ? Op.Exit : Op.Return, line, span));
                break;
        }
    }

    private void If(int line, SourceSpan span)
    {
        var skip = Emit(new(Op.Test, line, span) { Value = expressions.Condition("then") });
        Statement();
        if (tokens.Accept("else"))
        {
            var test = skip;
            skip = Emit(new(Op.Jump, line, span));
            test.Jump = program.Count;
            Statement();
        }

        skip.Jump = program.Count;
    }

    private void While(int line, SourceSpan span)
    {
        var (top, outer) = (program.Count, breaks);
        var condition = expressions.Condition("do");

        // "while true" has no test, and so takes no time.
        List<Instruction> exits = condition is Constant { Value: 1 } ? [] : [Emit(new(Op.Test, line, span) { Value = condition })];
        breaks = exits;
        Statement();
        Emit(new(Op.Jump, line, span) { Jump = top });
        exits.ForEach(exit => exit.Jump = program.Count);
        breaks = outer;
    }

    private void For(int line, SourceSpan span)
    {
        var (counter, loop) = (new Place(scope.Scalar(tokens.Name())), loops++);
        tokens.Expect(":=");
        var from = expressions.Number();
        tokens.Expect("to");
        Emit(new(Op.ForStart, line, span) { Value = from, Other = expressions.Number(), Loop = loop });
        tokens.Expect("do");
        var top = program.Count;
        var test = Emit(new(Op.ForTest, line, span) { Target = counter, Loop = loop });
        openLoops++;
        Statement();
        openLoops--;
        Emit(new(Op.Jump, line, span) { Jump = top });
        test.Jump = program.Count;
    }

    private void Simple(XxToken first)
    {
        var left = expressions.Reference();
        if (tokens.Accept(":="))
        {
            var value = expressions.Expression();
            if (left is not Place place)
            {
                throw first.Error($"{first.Quoted} is a port, and cannot be assigned to. Use '<-' to write.");
            }

            if ((left.Type == XxType.Port) != (value.Type == XxType.Port))
            {
                throw first.Error($"{first.Quoted} cannot take this: ports go only to port variables. Use '<-' to read.");
            }

            Emit(new(Op.Assign, first.Line, first.Span) { Target = place, Value = value });
            return;
        }

        List<Instruction> transfers = [Transfer(first, left)];
        if (tokens.Accept(","))
        {
            var second = tokens.Next;
            transfers.Add(Transfer(second, expressions.Reference()));
            if (transfers[0].Op == transfers[1].Op)
            {
                throw second.Error($"A pair is one read and one write, and {second.Quoted} makes two of a kind.");
            }
        }

        program.AddRange(transfers.OrderBy(transfer => transfer.Op == Op.Read));
    }

    private Instruction Transfer(XxToken first, Term left)
    {
        if (!tokens.Accept("<") || !tokens.Accept("-"))
        {
            throw tokens.Next.Error($"Expected ':=' or '<-' after {first.Quoted}, not {tokens.Next.Quoted}.");
        }

        var right = tokens.Accept("eos") ? new Constant(XxType.Eos, 0) : expressions.Expression();
        return (left.Type == XxType.Port, right.Type == XxType.Port) switch
        {
            (true, false) => new(Op.Write, first.Line, first.Span) { Other = left, Value = right },
            (false, true) => new(Op.Read, first.Line, first.Span) { Other = right, Target = (Place)left },
            _ => throw first.Error($"Exactly one side of the '<-' after {first.Quoted} must be a port."),
        };
    }
}
