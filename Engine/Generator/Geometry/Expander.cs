using System.Numerics;
using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>Expands a drawn view's rules into parts, on demand and once for each set of subscripts.</summary>
internal sealed class Expander(Elaboration design, Description view)
{
    private readonly Evaluator evaluator = design.Evaluator;
    private readonly RuleBook rules = new(view, design.Parameters);
    private readonly HashSet<string> leaves = [.. view.Leaves];

    /// <summary>Null while the object is being expanded.</summary>
    private readonly Dictionary<Indexed, Part?> named = [];
    private readonly Dictionary<Part, Piece[]> alone = [];
    private readonly HashSet<SourceSpan> warned = [];
    private readonly List<Part> parts = [];
    private int nesting;

    /// <summary>The depth of the deepest leaf or object that the present rule has used.</summary>
    private int deepest;

    public DrawnView Expand()
    {
        var whole = Named(new Indexed(view.Name.Text, []), view.Name.Span);
        return whole.Leaves > 0
            ? new DrawnView(design, view, whole, parts, named!)
            : throw new DesignException($"The {view.Id} view of '{view.Name.Text}' is empty: it places no leaf.", whole.Rule!.Span);
    }

    private static Formula[] Within(Formula? formula) => formula switch
    {
        Reference reference => reference.Subscripts,
        Unary unary => [unary.Operand],
        Chain chain => chain.Operands,
        Application call => [.. call.Arguments, .. Ends(call.Range)],
        _ => [],
    };

    private static IEnumerable<Formula> Ends(IndexRange? range) => new[] { range?.From, range?.To, range?.Step }.OfType<Formula>();

    private static bool Mentions(Formula? formula, string name)
    {
        GeneratorLimits.CheckStack(formula?.Span ?? default);
        return (formula as Reference)?.Name == name || Within(formula).Any(inner => Mentions(inner, name));
    }

    private static bool Mentions(Arrangement arrangement, string name)
    {
        GeneratorLimits.CheckStack(arrangement.Span);
        return arrangement switch
        {
            Use use => use.Target.Subscripts.Any(subscript => Mentions(subscript, name)),
            Joined joined => joined.Operands.Any(operand => Mentions(operand, name)),
            Turned turned => Mentions(turned.Degrees, name) || Mentions(turned.Operand, name),
            Repeated each => Mentions(each.Count, name) || Ends(each.Range).Any(end => Mentions(end, name)) || Mentions(each.Operand, name),
            _ => false,
        };
    }

    /// <summary>The bare names among an operand's subscripts, but for those that a repetition inside it takes.</summary>
    private static List<string> BareSubscripts(Arrangement arrangement)
    {
        GeneratorLimits.CheckStack(arrangement.Span);
        return arrangement switch
        {
            Use use => [.. use.Target.Subscripts.OfType<Reference>().Where(name => name.Subscripts.Length == 0).Select(name => name.Name)],
            Joined joined => [.. joined.Operands.SelectMany(BareSubscripts)],
            Turned turned => BareSubscripts(turned.Operand),
            Repeated { Range: { } range } inner => BareSubscripts(inner.Operand).FindAll(name => name != range.Name),
            _ => [],
        };
    }

    private Part Keep(Part part)
    {
        part.Serial = parts.Count;
        parts.Add(part);
        return part;
    }

    private Part Named(Indexed name, SourceSpan span)
    {
        var part = CollectionsMarshal.GetValueRefOrAddDefault(named, name, out var known);
        if (known)
        {
            return part ?? throw RuleBook.Circular(name, span);
        }

        part = name.Subscripts.Length == 0 && leaves.Contains(name.Name) ? Keep(LeafLoader.Load(design, view, name.Name, span)) : Object(name, span);
        part.Name = name;
        return named[name] = part;
    }

    private Part Object(Indexed name, SourceSpan span)
    {
        design.CountObject(span);
        foreach (var candidate in rules.For(name.Name, name.Subscripts.Length))
        {
            if (candidate.Applies(name, evaluator, out var bindings).Value.IsZero)
            {
                continue;
            }

            var outer = deepest;
            deepest = 0;
            var body = ++nesting <= GeneratorLimits.Nesting ? Build(candidate.Rule.Arrangement!, bindings) : null;
            if (nesting-- > GeneratorLimits.Nesting || deepest >= GeneratorLimits.Nesting)
            {
                throw GeneratorLimits.Exceeded(GeneratorLimits.Nesting, $"objects nested in one another, at {name}", span);
            }

            var part = body is { Part.IsGroup: true, Transform.Orientation: Orientation.Upright } group ? group.Part : Keep(Holding(body));
            (part.Rule, part.Depth, deepest) = (candidate.Rule, deepest + 1, outer);
            return part;
        }

        throw rules.NoRule(name, span);
    }

    private Part Holding(Piece? body)
    {
        if (body is not { Part: var inner } piece)
        {
            return new Part(GridRect.None, Part.NoMarks, [], 0);
        }

        // Most objects of a large design only choose a leaf, and those share one list.
        var shares = inner.IsLeaf && piece.Transform == default;
        var pieces = !shares ? [piece] : alone.TryGetValue(inner, out var shared) ? shared : alone[inner] = [piece];
        return new Part(piece.Frame, inner.MarksUnder(piece.Transform), pieces, inner.Leaves);
    }

    /// <returns>Null for the empty object.</returns>
    private Piece? Build(Arrangement arrangement, Bindings? bindings)
    {
        GeneratorLimits.CheckStack(arrangement.Span);
        switch (arrangement)
        {
            case Use use:
                var part = Named(evaluator.Index(use.Target, bindings), use.Span);
                deepest = Math.Max(deepest, part.Depth);
                return part.Leaves == 0 ? null : new Piece(part);
            case Turned turned:
                return Turn(turned, bindings);
            case Joined joined:
                var assembler = new Assembler(Unregistered);
                for (var index = 0; index < joined.Operands.Length; index++)
                {
                    assembler.Add(Build(joined.Operands[index], bindings), joined.Joins[Math.Max(0, index - 1)]);
                }

                return assembler.Finish(Keep);
            default:
                return Repeat((Repeated)arrangement, bindings);
        }
    }

    private Piece? Turn(Turned turned, Bindings? bindings)
    {
        var turn = turned.Degrees is not { } degrees
            ? turned.Mirror
            : GeneratorLimits.At(degrees.Span, () => Composition.Rotation(Integers.AsCoordinate(evaluator.Value(degrees, bindings), degrees)));
        return Build(turned.Operand, bindings) is { } piece ? piece with { Transform = turn.After(piece.Transform) } : null;
    }

    private Piece? Repeat(Repeated repeated, Bindings? bindings)
    {
        var (first, step, count) = repeated.Range is { } range
            ? evaluator.Extent(range, bindings)
            : (BigInteger.One, BigInteger.One, evaluator.Value(repeated.Count!, bindings));
        if (count.Sign < 0)
        {
            throw new DesignException($"A count cannot be negative, but this one is {Integers.Shown(count)}.", repeated.Count!.Span);
        }

        var counters = Counters(repeated, bindings);
        var (assembler, join) = (new Assembler(Unregistered), repeated.Join!.Value);
        if (counters.Count == 0 && !count.IsZero)
        {
            assembler.Repeat(Build(repeated.Operand, bindings), (long)BigInteger.Min(count, long.MaxValue), join);
            return assembler.Finish(Keep);
        }

        evaluator.Spend(count, repeated.Span);
        for (var left = (long)count; left > 0; left--, first += step)
        {
            evaluator.Budget.Check();
            var inner = bindings;
            foreach (var counter in counters)
            {
                inner = new Bindings(counter, first, inner);
            }

            assembler.Add(Build(repeated.Operand, inner), join);
        }

        return assembler.Finish(Keep);
    }

    /// <summary>The names that differ from copy to copy. Without any, the copies are an array.</summary>
    private List<string> Counters(Repeated repeated, Bindings? bindings) => repeated.Range is { } range
        ? Mentions(repeated.Operand, range.Name) ? [range.Name] : []
        : BareSubscripts(repeated.Operand).FindAll(name => Bindings.Find(bindings, name) is null && !design.Parameters.ContainsKey(name));

    private void Unregistered(Join join, Part added)
    {
        if (warned.Add(join.Span))
        {
            design.Warnings.Add(Diagnostic.Warning(
                $"'{join}' needs a {join.Side.Name()} registration mark on what comes before it and a {join.Side.Opposite().Name()} one on "
                + $"{(added.IsGroup ? "what follows" : added.Name)}. One is missing, so the two only abut.",
                join.Span));
        }
    }
}
