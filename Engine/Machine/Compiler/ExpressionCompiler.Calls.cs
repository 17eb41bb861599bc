using System.Collections.Frozen;
using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>Calls: of the user's functions, of built-in ones, and of probes.</summary>
internal sealed partial class ExpressionCompiler
{
    /// <summary>Each atomic's access on an int, and on a double if it takes one.</summary>
    private static readonly FrozenDictionary<string, (AccessKind OnInt, AccessKind? OnReal)> Atomics = new Dictionary<string, (AccessKind, AccessKind?)>
    {
        ["faa"] = (AccessKind.Add, AccessKind.RealAdd),
        ["swap"] = (AccessKind.Swap, AccessKind.Swap),
        ["fetchOr"] = (AccessKind.Or, null),
        ["fetchAnd"] = (AccessKind.And, null),
        ["fetchMin"] = (AccessKind.Min, AccessKind.RealMin),
        ["fetchMax"] = (AccessKind.Max, AccessKind.RealMax),
        ["cas"] = (AccessKind.CompareAndSwap, null),
    }.ToFrozenDictionary();

    private static readonly FrozenDictionary<string, ProbeKind> ProbeKinds =
        Enum.GetValues<ProbeKind>().ToFrozenDictionary(kind => char.ToLowerInvariant(kind.ToString()[0]) + kind.ToString()[1..]);

    public static void RequireArguments(CallExpression call, int least, int most)
    {
        if (call.Arguments.Count < least || call.Arguments.Count > most)
        {
            string count = least == most ? $"{least}" : $"{least} or {most}";
            throw new DesignException($"'{call.Function.Text}' takes {count} argument{(count == "1" ? "" : "s")}, not {call.Arguments.Count}.", call.Span);
        }
    }

    /// <summary>Compiles a probe, <c>work</c>, <c>touch</c> or <c>fence</c>; or returns false for any other call.</summary>
    public bool TryStatement(CallExpression call)
    {
        int depth = code.Depth;
        switch (call.Function.Text)
        {
            case "work" or "touch":
                RequireArguments(call, 1, 1);
                code.Emit(call.Function.Text == "work" ? Opcode.Work : Opcode.Touch, call.Span, right: Value(call.Arguments[0], WordType.Int));
                break;
            case "fence":
                RequireArguments(call, 0, 0);
                code.Emit(Opcode.Fence, call.Span);
                break;
            case var name when ProbeKinds.TryGetValue(name, out var kind):
                Watch(call, kind);
                break;
            default:
                return false;
        }

        code.Depth = depth;
        return true;
    }

    private static string? StringOf(Expression argument) => argument is LiteralExpression { Token: { Kind: TokenKind.String } token } ? token.Text : null;

    private static string RequireString(CallExpression call, int index) => StringOf(call.Arguments[index])
        ?? throw new DesignException($"'{call.Function.Text}' needs a string in double quotes here.", call.Arguments[index].Span);

    private Operand Call(CallExpression call)
    {
        var (name, slot, arguments) = (call.Function.Text, code.Depth, call.Arguments);
        if (Arithmetic.Functions.TryGetValue(name, out var pure))
        {
            RequireArguments(call, pure.Arguments, pure.Arguments);
            return pure.Arguments == 2
                ? Binary(pure.Operator, arguments[0], arguments[1], call.Function.Span)
                : Apply(pure.Operator, Operand.Zero, Value(arguments[0]), slot, call.Function.Span);
        }

        switch (name)
        {
            case var _ when Atomics.TryGetValue(name, out var atomic):
                return Atomic(call, atomic.OnInt, atomic.OnReal);
            case "random":
                RequireArguments(call, 1, 1);
                return code.Result(slot, WordType.Int, Opcode.Random, call.Span, right: Value(arguments[0], WordType.Int));
            case "clock":
                RequireArguments(call, 0, 0);
                return code.Result(slot, WordType.Int, Opcode.Clock, call.Span);
            case var _ when BuiltIns.Has(name):
                throw new DesignException($"'{name}' is a statement, and has no value.", call.Function.Span);
        }

        var function = (scopes.Find(name) ?? throw scopes.Unknown(name, call.Function.Span)) as Function
            ?? throw new DesignException($"'{name}' is not a function.", call.Function.Span);
        RequireArguments(call, function.Parameters.Length, function.Parameters.Length);
        foreach (var (index, argument) in arguments.Index())
        {
            code.Keep(Value(argument, function.Parameters[index]), slot + index, argument.Span);
        }

        return code.Result(slot, function.Result, Opcode.Call, call.Span, left: code.Depth, extra: function.Number);
    }

    private Operand Atomic(CallExpression call, AccessKind onInt, AccessKind? onReal)
    {
        var (name, slot, count) = (call.Function.Text, code.Depth, onInt == AccessKind.CompareAndSwap ? 3 : 2);
        RequireArguments(call, count, count);
        var pointer = Steady(Value(call.Arguments[0]), slot, call);
        if (!pointer.Type.IsPointer())
        {
            throw new DesignException($"'{name}' needs the address of a shared word first, as in {name}(&x, …).", call.Arguments[0].Span);
        }

        var type = pointer.Type.Element();
        var kind = type == WordType.Int ? onInt : onReal ?? throw new DesignException($"'{name}' takes ints only, and not a double.", call.Arguments[0].Span);
        int free = code.Depth;
        var operand = Value(call.Arguments[1], type);
        if (kind == AccessKind.CompareAndSwap)
        {
            operand = Steady(operand, free, call.Arguments[2]);
            operand = OnInts(Operator.Pack, type, operand, Value(call.Arguments[2], type), free, call.Span);
        }

        return code.Result(slot, type, Opcode.Access, call.Span, code.SlotOf(operand, call.Span), pointer, (int)kind);
    }

    private void Watch(CallExpression call, ProbeKind kind)
    {
        var (least, most) = kind switch
        {
            ProbeKind.Assert => (1, 2),
            ProbeKind.Print => (0, int.MaxValue),
            ProbeKind.Mark => (1, 1),
            ProbeKind.Enter or ProbeKind.EnterShared or ProbeKind.Leave => (0, 1),
            _ => (0, 0),
        };
        RequireArguments(call, least, most);
        bool Disturbs(Expression part) =>
            Assigns(part) || (part is CallExpression { Function.Text: var name } && (Atomics.ContainsKey(name) || scopes.Find(name) is Function));
        if (call.Arguments.SelectMany(Within).FirstOrDefault(Disturbs) is { } disturbing)
        {
            throw new DesignException(
                $"'{call.Function.Text}' is a probe, which only watches: its arguments may hold no assignment, atomic or call of a function. "
                + $"Put {Spelling.Quote(sources.TextOf(disturbing.Span))} in a variable first.",
                disturbing.Span);
        }

        int first = code.Depth;
        code.Emit(Opcode.BeforeProbe, call.Span, extra: code.Probes.Count);
        probing = true;
        code.Probes.Add(ProbeOf(call, kind));
        probing = false;
        code.Emit(Opcode.Probe, call.Span, left: first, extra: code.Probes.Count - 1);
    }

    /// <summary>Leaves the probe's numbers in the next slots.</summary>
    private Probe ProbeOf(CallExpression call, ProbeKind kind)
    {
        ProbeArgument Number(Expression argument, string? name = null)
        {
            int slot = code.Depth;
            var value = code.Keep(Value(argument), slot, argument.Span);
            return value.Type.IsPointer() ? throw new DesignException("'print' takes numbers and strings, and no pointer or array.", argument.Span)
                : new ProbeArgument(value.Type, name);
        }

        var (arguments, first) = (call.Arguments, code.Depth);
        switch (kind)
        {
            case ProbeKind.Print:
                return new Probe(kind, "", [.. arguments.Select(each => StringOf(each) is { } text ? new ProbeArgument(WordType.Void, text) : Number(each))]);
            case ProbeKind.Mark:
                return new Probe(kind, RequireString(call, 0), []);
            case ProbeKind.Assert:
                var truth = new ProbeArgument(Truth(arguments[0]).Type, null);
                var named = Within(arguments[0]).OfType<NameExpression>().DistinctBy(name => name.Name)
                    .Where(name => scopes.Find(name.Name) is PrivateVariable { Sizes.Length: 0, Type: WordType.Int or WordType.Real });
                string says = arguments.Count > 1 ? RequireString(call, 1) : sources.TextOf(call.Span);
                return new Probe(kind, says, [truth, .. named.Select(name => Number(name, name.Name))]);
            default:
                code.Keep(arguments is [var section] ? Value(section, WordType.Int) : Operand.Zero, first, call.Span);
                return new Probe(kind, "", [new ProbeArgument(WordType.Int, null)]);
        }
    }
}
