using System.Numerics;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Generator;

/// <summary>A rule, with each subscript of its head found to bind a name or to be fixed.</summary>
internal sealed class Candidate
{
    /// <summary>The name that each subscript binds, or null, and what the head adds to it.</summary>
    private readonly (string? Name, BigInteger Offset)[] binders;

    public Candidate(Rule rule, IReadOnlyDictionary<string, BigInteger> parameters)
    {
        Rule = rule;
        var bound = new HashSet<string>();
        binders = Array.ConvertAll(rule.Head.Subscripts, subscript =>
            Binder(subscript) is ({ } name, var offset) && !parameters.ContainsKey(name) && bound.Add(name) ? ((string?)name, offset) : default);
        Fixed = binders.Length - bound.Count;
    }

    public Rule Rule { get; }

    public int Fixed { get; }

    /// <summary>Whether the head matches and the condition holds: 0 if not.</summary>
    public Operand Applies(Indexed target, Evaluator evaluator, out Bindings? bindings)
    {
        bindings = null;
        Operand? guard = null;
        for (var index = 0; index < binders.Length; index++)
        {
            if (binders[index] is ({ } name, var offset))
            {
                bindings = new Bindings(name, target.Subscripts[index] - offset, bindings);
            }
            else if (evaluator.Fold(Rule.Head.Subscripts[index], bindings) is var subscript && !subscript.IsConstant)
            {
                guard = Both(guard, Same(subscript, target.Subscripts[index]));
            }
            else if (subscript.Value != target.Subscripts[index])
            {
                return new(BigInteger.Zero);
            }
        }

        return Rule.Condition is not { } condition ? guard ?? new(BigInteger.One)
            : guard is null ? evaluator.Fold(condition, bindings)
            : Both(guard, evaluator.Deferred(condition, bindings));
    }

    private static Operand Same(Operand operand, BigInteger value) => new(() => Integers.Truth(operand.Value == value));

    private static Operand Both(Operand? first, Operand second) => new(() => first?.Value.IsZero == true ? 0 : second.Value);

    private static (string? Name, BigInteger Offset) Binder(Formula subscript) => subscript switch
    {
        Reference { Subscripts: [] } name => (name.Name, 0),
        Chain { Operands: [Reference { Subscripts: [] } name, Literal offset], Operators: [Operator.Plus] } => (name.Name, offset.Value),
        Chain { Operands: [Reference { Subscripts: [] } name, Literal offset], Operators: [Operator.Minus] } => (name.Name, -offset.Value),
        _ => default,
    };
}

/// <summary>A description's rules in the order in which they are tried: the most fixed subscripts first, and then as written.</summary>
internal sealed class RuleBook(Description view, IReadOnlyDictionary<string, BigInteger> parameters)
{
    private readonly Dictionary<(string Name, int Subscripts), Candidate[]> candidates = view.Rules
        .GroupBy(rule => (rule.Head.Name, rule.Head.Subscripts.Length))
        .ToDictionary(
            rules => rules.Key, rules => rules.Select(rule => new Candidate(rule, parameters)).OrderByDescending(each => each.Fixed).ToArray());

    public Candidate[] For(string name, int subscripts) => candidates.GetValueOrDefault((name, subscripts), []);

    public static DesignException Circular(Indexed target, SourceSpan span) => new($"The definition of {target} is circular: it needs itself.", span);

    public DesignException NoRule(Indexed target, SourceSpan span)
    {
        var names = candidates.Keys.Select(key => key.Name).Concat(view.Leaves).Concat(view.InputNames).ToList();
        var hint = names.Contains(target.Name) ? ""
            : (view.Kind != ViewKind.Functional && target.Subscripts.Length == 0 ? " It is not listed under LEAF CELLS either." : "")
                + Spelling.DidYouMean(target.Name, names);
        return new DesignException($"No rule of the {view.Id} view applies to {target}.{hint}", span);
    }
}
