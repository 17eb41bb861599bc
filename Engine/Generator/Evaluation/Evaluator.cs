using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>A value that is known now, or the work that is left to do for each vector.</summary>
internal readonly struct Operand
{
    private readonly BigInteger constant;
    private readonly Func<BigInteger>? later;

    public Operand(BigInteger constant) => this.constant = constant;

    public Operand(Func<BigInteger> later) => this.later = later;

    public bool IsConstant => later is null;

    public BigInteger Value => later is null ? constant : later();
}

/// <summary>
/// Works out all of an expression that does not depend on the vector. In a drawn view that is everything; a functional view is left
/// with closures over its signals, in which subscripts, ranges and choices of rule are already settled wherever they can be.
/// </summary>
internal class Evaluator(IReadOnlyDictionary<string, BigInteger> parameters, Functions functions, Budget budget)
{
    private long steps;

    public IReadOnlyDictionary<string, BigInteger> Parameters => parameters;

    public Budget Budget => budget;

    public BigInteger Value(Formula formula, Bindings? bindings = null) => Fold(formula, bindings).Value;

    public Indexed Index(Reference reference, Bindings? bindings)
    {
        var subscripts = reference.Subscripts.Length == 0 ? [] : new BigInteger[reference.Subscripts.Length];
        for (var index = 0; index < subscripts.Length; index++)
        {
            subscripts[index] = Value(reference.Subscripts[index], bindings);
        }

        return new Indexed(reference.Name, subscripts);
    }

    public (BigInteger First, BigInteger Step, BigInteger Count) Extent(IndexRange range, Bindings? bindings) =>
        Extent(range, Value(range.From, bindings), Value(range.To, bindings), range.Step is null ? null : Value(range.Step, bindings));

    /// <summary>The bindings for each value of a range; without a range, those given.</summary>
    public IEnumerable<Bindings?> Each(IndexRange? range, Bindings? bindings) =>
        range is null ? [bindings] : Each(range, Extent(range, bindings), bindings);

    /// <summary>Counts work that is about to be done value by value.</summary>
    public void Spend(BigInteger count, SourceSpan span)
    {
        if (count > GeneratorLimits.Objects)
        {
            throw GeneratorLimits.Exceeded(GeneratorLimits.Objects, "objects, signals or values in a range", span);
        }

        steps += (long)count;
        if (steps > GeneratorLimits.RangeSteps)
        {
            throw GeneratorLimits.Exceeded(GeneratorLimits.RangeSteps, "values in all ranges together", span);
        }
    }

    public Operand Fold(Formula formula, Bindings? bindings)
    {
        switch (formula)
        {
            case Literal literal:
                return new(literal.Value);
            case Reference { Subscripts.Length: 0 } name when Bindings.Find(bindings, name.Name) is { } bound:
                return new(bound.Value);
            case Reference { Subscripts.Length: 0 } name when parameters.TryGetValue(name.Name, out var parameter):
                return new(parameter);
        }

        GeneratorLimits.CheckStack(formula.Span);
        return formula switch
        {
            Reference reference => Refer(reference, bindings),
            Unary unary => Fold(unary.Operand, bindings) is var operand && operand.IsConstant
                ? new(Integers.Apply(unary, operand.Value))
                : Later(unary, operand),
            Chain { Operators: [Operator.AndAlso or Operator.OrElse, ..] } chain => Logic(chain, bindings),
            Chain { Operators: [>= Operator.Less and <= Operator.NotEqual, _, ..] } chain => Comparisons(chain, bindings),
            Chain chain => Arithmetic(chain, bindings),
            _ => Call((Application)formula, bindings),
        };
    }

    /// <summary>An expression that is not looked at until its value is wanted, since it may be wrong where it is skipped.</summary>
    public Operand Deferred(Formula formula, Bindings? bindings)
    {
        Operand? folded = null;
        return new(() => (folded ??= Fold(formula, bindings)).Value);
    }

    /// <summary>Writes the operands' present values into a buffer of their number.</summary>
    protected static BigInteger[] ValuesOf(Operand[] operands, BigInteger[] buffer)
    {
        for (var index = 0; index < operands.Length; index++)
        {
            buffer[index] = operands[index].Value;
        }

        return buffer;
    }

    protected void ForgetSteps() => steps = 0;

    /// <summary>A reference that is neither a bound name nor a parameter.</summary>
    protected virtual Operand Refer(Reference reference, Bindings? bindings) => throw new DesignException(
        $"'{reference.Name}' has no value here: it is no parameter, and no subscript or range binds it."
        + Spelling.DidYouMean(reference.Name, parameters.Keys),
        reference.Span);

    private static (BigInteger First, BigInteger Step, BigInteger Count) Extent(IndexRange range, BigInteger from, BigInteger to, BigInteger? given)
    {
        var step = given ?? (to < from ? -1 : 1);
        return step.IsZero
            ? throw new DesignException("The step of a range cannot be 0.", range.Span)
            : (from, step, (to - from).Sign * step.Sign < 0 ? 0 : ((to - from) / step) + 1);
    }

    private static Operand Later(Unary unary, Operand operand) => new(() =>
    {
        GeneratorLimits.CheckStack(unary.Span);
        return Integers.Apply(unary, operand.Value);
    });

    private static Operand Later(Chain chain, Operand[] operands, int done) => new(() =>
    {
        GeneratorLimits.CheckStack(chain.Span);
        var value = operands[0].Value;
        for (var index = 1; index < operands.Length; index++)
        {
            value = Integers.Apply(chain.Operators[done + index - 1], value, operands[index].Value, chain);
        }

        return value;
    });

    private static Operand Later(Application call, Function function, Operand[] arguments, BigInteger[] buffer) => new(() =>
    {
        GeneratorLimits.CheckStack(call.Span);
        return function(ValuesOf(arguments, buffer), call);
    });

    private IEnumerable<Bindings?> Each(IndexRange range, (BigInteger First, BigInteger Step, BigInteger Count) extent, Bindings? bindings)
    {
        Spend(extent.Count, range.Span);
        var value = extent.First;
        for (var left = (long)extent.Count; left > 0; left--, value += extent.Step)
        {
            budget.Check();
            yield return new Bindings(range.Name, value, bindings);
        }
    }

    private Operand Arithmetic(Chain chain, Bindings? bindings)
    {
        var left = Fold(chain.Operands[0], bindings);
        for (var done = 0; done < chain.Operators.Length; done++)
        {
            var right = Fold(chain.Operands[done + 1], bindings);
            if (!left.IsConstant || !right.IsConstant)
            {
                return Later(chain, [left, right, .. FoldAll(chain.Operands[(done + 2)..], bindings)], done);
            }

            left = new(Integers.Apply(chain.Operators[done], left.Value, right.Value, chain));
        }

        return left;
    }

    private Operand Logic(Chain chain, Bindings? bindings)
    {
        var decisive = chain.Operators[0] == Operator.OrElse;
        for (var index = 0; index < chain.Operands.Length; index++)
        {
            var operand = Fold(chain.Operands[index], bindings);
            if (!operand.IsConstant)
            {
                return LaterLogic(chain, index, operand, bindings);
            }

            if (operand.Value.IsZero != decisive)
            {
                return new(Integers.Truth(decisive));
            }
        }

        return new(Integers.Truth(!decisive));
    }

    private Operand LaterLogic(Chain chain, int index, Operand first, Bindings? bindings)
    {
        var decisive = chain.Operators[0] == Operator.OrElse;
        Operand[] operands = [first, .. chain.Operands.Skip(index + 1).Select(operand => Deferred(operand, bindings))];
        Predicate<Operand> decides = operand => operand.Value.IsZero != decisive;
        return new(() =>
        {
            GeneratorLimits.CheckStack(chain.Span);
            return Integers.Truth(Array.Exists(operands, decides) == decisive);
        });
    }

    /// <summary><c>a &lt; b &lt; c</c> is <c>a &lt; b &amp;&amp; b &lt; c</c>.</summary>
    private Operand Comparisons(Chain chain, Bindings? bindings)
    {
        var left = Fold(chain.Operands[0], bindings);
        for (var index = 0; index < chain.Operators.Length; index++)
        {
            var right = Fold(chain.Operands[index + 1], bindings);
            if (!left.IsConstant || !right.IsConstant)
            {
                return LaterComparisons(chain, index, left, right, bindings);
            }

            if (Integers.Apply(chain.Operators[index], left.Value, right.Value, chain).IsZero)
            {
                return new(BigInteger.Zero);
            }

            left = right;
        }

        return new(BigInteger.One);
    }

    private Operand LaterComparisons(Chain chain, int done, Operand first, Operand second, Bindings? bindings)
    {
        Operand[] rest = [second, .. chain.Operands.Skip(done + 2).Select(operand => Deferred(operand, bindings))];
        return new(() =>
        {
            GeneratorLimits.CheckStack(chain.Span);
            var (left, holds) = (first.Value, true);
            for (var index = 0; holds && index < rest.Length; index++)
            {
                var right = rest[index].Value;
                (left, holds) = (right, Integers.Apply(chain.Operators[done + index], left, right, chain).IsOne);
            }

            return Integers.Truth(holds);
        });
    }

    private Operand Call(Application call, Bindings? bindings) =>
        call.Range is { } range ? CallOver(call, range, bindings) : Call(call, FoldAll(call.Arguments, bindings));

    private Operand Call(Application call, Operand[] arguments)
    {
        var (function, buffer) = (functions.Find(call), new BigInteger[arguments.Length]);
        return Array.TrueForAll(arguments, argument => argument.IsConstant)
            ? new(function(ValuesOf(arguments, buffer), call))
            : Later(call, function, arguments, buffer);
    }

    private Operand CallOver(Application call, IndexRange range, Bindings? bindings)
    {
        var ends = FoldAll(range.Step is null ? [range.From, range.To] : [range.From, range.To, range.Step], bindings);
        Operand Expanded()
        {
            var extent = Extent(range, ends[0].Value, ends[1].Value, ends.Length > 2 ? ends[2].Value : null);
            return Call(call, [.. Each(range, extent, bindings).SelectMany(each => FoldAll(call.Arguments, each))]);
        }

        return Array.TrueForAll(ends, end => end.IsConstant) ? Expanded() : new(() => Expanded().Value);
    }

    protected Operand[] FoldAll(Formula[] formulas, Bindings? bindings)
    {
        var operands = new Operand[formulas.Length];
        for (var index = 0; index < formulas.Length; index++)
        {
            operands[index] = Fold(formulas[index], bindings);
        }

        return operands;
    }
}
