using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

internal delegate BigInteger Function(BigInteger[] arguments, Application at);

/// <summary>The built-in functions, and those of imported scripts, which hide them.</summary>
internal sealed class Functions
{
    private static readonly Dictionary<string, Function> BuiltIn = new()
    {
        ["binary"] = (values, at) => Counted(values, 2, at)[1].Sign > 0
            ? Integers.Truth(Integers.Bit(values[0], values[1] - 1))
            : throw new DesignException($"'binary' counts bits from 1, so there is no bit {Integers.Shown(values[1])}.", at.Span),
        ["and"] = (values, at) => values.Length == 0 ? 1 : Across(Operator.And, values, at),
        ["or"] = (values, at) => Across(Operator.Or, values, at),
        ["xor"] = (values, at) => Across(Operator.Xor, values, at),
        ["summation"] = (values, at) => Across(Operator.Plus, values, at),
        ["sum"] = (values, at) => Across(Operator.Xor, Counted(values, 3, at), at),
        ["carry"] = (values, at) => (Counted(values, 3, at)[0] & values[1]) | (values[2] & (values[0] | values[1])),
        ["nand"] = (values, at) => Integers.Truth(OnesAmong(values, at) < values.Length),
        ["nor"] = (values, at) => Integers.Truth(OnesAmong(values, at) == 0),
        ["not"] = (values, at) => 1 - OnesAmong(Counted(values, 1, at), at),
        ["buf"] = (values, at) => OnesAmong(Counted(values, 1, at), at),
    };

    private readonly Dictionary<string, Function> known = new(BuiltIn);

    /// <summary>Checks may go on in the background while a picture is drawn, and scripts share their library.</summary>
    private readonly Lock scriptGate = new();

    public static DesignException WrongCount(Application at, int wanted, int given) =>
        new($"'{at.Function}' takes {Spelling.Count(wanted, "argument")}, and was given {given}.", at.Span);

    public void Import(Script script, Interpreter interpreter)
    {
        foreach (var function in script.Functions)
        {
            known[function.Name] = (values, at) => Call(interpreter, function, values, at);
        }
    }

    public Function Find(Application call) => known.GetValueOrDefault(call.Function) ?? throw new DesignException(
        $"There is no function '{call.Function}' here, built in or imported.{Spelling.DidYouMean(call.Function, known.Keys)}", call.Span);

    private static BigInteger[] Counted(BigInteger[] values, int count, Application at) =>
        values.Length == count ? values : throw WrongCount(at, count, values.Length);

    private static BigInteger Across(Operator sign, BigInteger[] values, Application at)
    {
        var result = values.Length == 0 ? 0 : values[0];
        for (var index = 1; index < values.Length; index++)
        {
            result = Integers.Apply(sign, result, values[index], at);
        }

        return result;
    }

    private static int OnesAmong(BigInteger[] values, Application at)
    {
        var ones = 0;
        foreach (var value in values)
        {
            ones += Integers.AsBit(value, at.Function, at) ? 1 : 0;
        }

        return ones;
    }

    private BigInteger Call(Interpreter interpreter, ScriptFunction function, BigInteger[] values, Application at)
    {
        var arguments = Array.ConvertAll(Counted(values, function.Arity, at), value => value.GetBitLength() < 64
            ? new Value((long)value)
            : throw new DesignException($"An argument of '{at.Function}' is past a script's limit of 64 bits.", at.Span));
        lock (scriptGate)
        {
            var result = GeneratorLimits.At(at.Span, () => interpreter.Call(function, arguments));
            return result.Reference is null
                ? result.Integer
                : throw new DesignException($"'{at.Function}' must give an integer, not {result.Kind}.", at.Span);
        }
    }
}
