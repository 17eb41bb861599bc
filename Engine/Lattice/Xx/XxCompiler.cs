using Latticework.Engine.Designs;

namespace Latticework.Engine.Lattice;

/// <summary>Compiles one code of XX (Poker, section 12) in one pass.</summary>
internal sealed partial class XxCompiler(Tokens tokens, List<Diagnostic> warnings)
{
    public const int MostElements = 65536;

    private const int DeepestNesting = 200;

    private static readonly string[] TypeNames = ["bool", "char", "sint", "int", "real", "port"];

    private static readonly HashSet<string> Reserved =
    [
        .. TypeNames,
        .. "code trace ports begin end if then else while do for to break gosub return exit cleareos eos mod null true false".Split(' '),
        .. "pei pej pen pe_i pe_j pe_n peid pi sin cos tan asin acos atan exp ln log sqr sqrt pwr dataavail iseos".Split(' '),
    ];

    private readonly OrderedDictionary<string, Variable> variables = [];
    private readonly List<Instruction> program = [];
    private readonly Dictionary<string, int> labels = [];
    private readonly List<(XxToken Label, Instruction Call)> calls = [];
    private List<XxToken> ports = [];
    private List<Instruction>? breaks;
    private int cells;
    private int elements;
    private int loops;
    private int openLoops;
    private int depth;

    /// <summary>Adds the codes of a text to those known.</summary>
    public static void Compile(SourceText source, OrderedDictionary<string, Code> codes, List<Diagnostic> warnings)
    {
        var tokens = new Tokens(source);
        while (tokens.Next.Key.Length > 0)
        {
            var name = tokens.Second;
            if (!codes.TryAdd(name.Key, new XxCompiler(tokens, warnings).Unit()))
            {
                throw name.Error($"There are two codes named {name.Quoted}.");
            }
        }
    }

    private Code Unit()
    {
        tokens.Expect("code");
        var name = NewName();
        var parameters = tokens.Accept("(") ? Names(4, "parameters", ")") : [];
        tokens.Expect(";");
        var traced = tokens.Accept("trace") ? Names(4, "trace variables", ";") : [];
        ports = tokens.Accept("ports") ? Names(8, "ports", ";") : [];
        tokens.Expect("begin");
        while (Array.IndexOf(TypeNames, tokens.Next.Key) is var type and >= 0)
        {
            tokens.Take();
            do
            {
                Declare((XxType)type);
            }
            while (tokens.Accept(","));
            tokens.Expect(";");
        }

        var (given, shown) = (parameters.ConvertAll(Scalar), traced.ConvertAll(Scalar));
        Block();
        Emit(new(Op.End, tokens.Next.Line, tokens.Next.Span));
        tokens.Expect(".");
        foreach (var (label, call) in calls)
        {
            call.Jump = labels.TryGetValue(label.Key, out var target) ? target : throw label.Error($"There is no label {label.Quoted}.");
        }

        return new Code(name.Text, [.. variables.Values], [.. given], [.. shown], [.. ports.Select(port => port.Text)], [.. program], loops);
    }

    private XxToken Name() => tokens.Take() is var token && token.IsWord && !Reserved.Contains(token.Key)
        ? token
        : throw token.Error(token.IsWord ? $"{token.Quoted} is a reserved word, and a name is due here." : $"Expected a name, not {token.Quoted}.");

    private XxToken NewName()
    {
        var name = Name();
        if (name.Text.Length > 10)
        {
            warnings.Add(Diagnostic.Warning($"{name.Quoted} is longer than the 10 characters that Poker allowed.", name.Span));
        }

        return name;
    }

    private List<XxToken> Names(int most, string what, string close)
    {
        List<XxToken> names = [];
        do
        {
            var name = NewName();
            names.Add(names.Count == most ? throw name.Error($"A code has at most {most} {what}, and {name.Quoted} is one more.")
                : names.Exists(other => other.Key == name.Key) ? throw name.Error($"{name.Quoted} is listed twice.")
                : name);
        }
        while (tokens.Accept(","));
        tokens.Expect(close);
        return names;
    }

    private void Declare(XxType type)
    {
        int Bound() => tokens.Take() is var token && Datum.Parse(token.Text) is { Type: XxType.Sint or XxType.Int } bound
            ? (int)Math.Min(bound.Value, MostElements) + 1
            : throw token.Error($"An array's bound must be a whole number, not {token.Quoted}.");

        var (name, rows, columns) = (NewName(), 0, 0);
        if (tokens.Accept("["))
        {
            rows = Bound();
            columns = tokens.Accept(",") ? Bound() : 0;
            tokens.Expect("]");
        }

        if (elements + ((long)rows * Math.Max(1, columns)) > MostElements)
        {
            throw name.Error($"With {name.Quoted} the code has more than 65,536 array elements.");
        }

        var variable = new Variable(name.Text, type, cells, rows, columns);
        if (ports.Exists(port => port.Key == name.Key) || !variables.TryAdd(name.Key, variable))
        {
            throw name.Error($"{name.Quoted} is declared twice.");
        }

        cells += variable.Length;
        elements += rows > 0 ? variable.Length : 0;
    }

    private Variable Declared(XxToken name) => variables.GetValueOrDefault(name.Key)
        ?? throw name.Error($"{name.Quoted} is not declared.{Spelling.DidYouMean(name.Text, variables.Keys.Concat(ports.Select(port => port.Text)))}");

    private Variable Scalar(XxToken name) => Declared(name) is { Rows: 0, Type: not XxType.Port } variable
        ? variable
        : throw name.Error($"{name.Quoted} must be a plain variable here, not an array or a port.");

    private Instruction Emit(Instruction instruction)
    {
        program.Add(instruction);
        return instruction;
    }

    private void Enter()
    {
        if (++depth > DeepestNesting)
        {
            throw tokens.Next.Error($"This is nested more than {DeepestNesting} deep.");
        }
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
        Enter();
        if (tokens.Next.IsWord && tokens.Second.Key == ":")
        {
            var label = NewName();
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

        depth--;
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
                var skip = Emit(new(Op.Test, line, span) { Value = Condition("then") });
                Statement();
                if (tokens.Accept("else"))
                {
                    var test = skip;
                    skip = Emit(new(Op.Jump, line, span));
                    test.Jump = program.Count;
                    Statement();
                }

                skip.Jump = program.Count;
                break;
            case "while":
                var (top, outer, condition) = (program.Count, breaks, Condition("do"));
                List<Instruction> exits = condition is Constant { Value: 1 } ? [] : [Emit(new(Op.Test, line, span) { Value = condition })];
                breaks = exits;
                Statement();
                Emit(new(Op.Jump, line, span) { Jump = top });
                exits.ForEach(exit => exit.Jump = program.Count);
                breaks = outer;
                break;
            case "for":
                For(line, span);
                break;
            case "break":
                (breaks ?? throw first.Error("'break' must be inside a 'while' loop.")).Add(Emit(new(Op.Break, line, span)));
                break;
            case "gosub":
                calls.Add((Name(), Emit(new(Op.Gosub, line, span))));
                break;
            case "cleareos":
                Emit(new(Op.ClearEos, line, span) { Other = PortArgument(first) });
                break;
            default:
                Emit(new(first.Key == "exit" ? Op.Exit : Op.Return, line, span));
                break;
        }
    }

    private void For(int line, SourceSpan span)
    {
        var (counter, loop) = (new Place(Scalar(Name())), loops++);
        tokens.Expect(":=");
        var from = Number();
        tokens.Expect("to");
        Emit(new(Op.ForStart, line, span) { Value = from, Other = Number(), Loop = loop });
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
        var left = Reference();
        if (tokens.Accept(":="))
        {
            var value = Expression();
            Emit(left is not Place place ? throw first.Error($"{first.Quoted} is a port, and cannot be assigned to. Use '<-' to write.")
                : (left.Type == XxType.Port) != (value.Type == XxType.Port)
                    ? throw first.Error($"{first.Quoted} cannot take this: ports go only to port variables. Use '<-' to read.")
                : new(Op.Assign, first.Line, first.Span) { Target = place, Value = value });
            return;
        }

        List<Instruction> transfers = [Transfer(first, left)];
        if (tokens.Accept(","))
        {
            var second = tokens.Next;
            transfers.Add(Transfer(second, Reference()));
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

        var right = tokens.Accept("eos") ? new Constant(XxType.Eos, 0) : Expression();
        return (left.Type == XxType.Port, right.Type == XxType.Port) switch
        {
            (true, false) => new(Op.Write, first.Line, first.Span) { Other = left, Value = right },
            (false, true) => new(Op.Read, first.Line, first.Span) { Other = right, Target = (Place)left },
            _ => throw first.Error($"Exactly one side of the '<-' after {first.Quoted} must be a port."),
        };
    }
}
