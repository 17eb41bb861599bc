using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>Expressions. Each temporary is as wide as its exact value, or as the low bits that anything will use of it.</summary>
internal sealed partial class BitLowering
{
    private const int All = int.MaxValue;
    private const int ShiftBits = 5;

    protected override Operand Value(Term term) => Low(term, All);

    protected override void Discard(Term term) => Low(term is Assign assign ? assign with { GivesOld = false } : term, 1);

    /// <summary>How many low bits of an operand decide that many of the result.</summary>
    private static int Needed(Opcode code, bool isRight, int bits) => code switch
    {
        Opcode.ShiftLeft or Opcode.ShiftRight when isRight => ShiftBits,
        Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.And or Opcode.Or or Opcode.Xor or Opcode.ShiftLeft => bits,
        Opcode.Negate or Opcode.Plus or Opcode.Complement => bits,
        _ => All,
    };

    private static IntegerType Narrowed(Extent extent, int bits) => extent.Type is var type && type.Bits <= bits ? type : new IntegerType(bits, false);

    /// <summary>A local's initialiser, before which nothing can see its old value, so that the store needs no guard.</summary>
    private static bool Declares(Assign assign) =>
        assign.Target is { Variable: { Storage: Storage.Local, IsArray: false } local, Span: var span } && span != local.Span && span == local.Span.To(span)
        && !assign.Value.Contains(term => (term as Place)?.Variable == local);

    /// <summary>An operand that agrees with the term in its low bits.</summary>
    private Operand Low(Term term, int bits)
    {
        var (span, extent) = (term.Span, extents.Of(term));
        var type = Narrowed(extent, bits);
        Count(span);
        switch (term)
        {
            case var _ when extent.Least == extent.Most && extent.Least >= long.MinValue && extent.Most <= long.MaxValue && !term.HasEffects:
                return Operand.Of((long)extent.Least);
            case Place place:
                return Read(place, place.Indices is [var index] ? Value(index) : default);
            case Operator operation:
                return Compute(
                    operation.Code, type, span, InOrder([.. operation.Operands.Select((side, place) => (side, Needed(operation.Code, place > 0, bits)))]));
            case Logical logical:
                var truth = new Operator(Opcode.NotEqual, logical.Right, new Constant(0, span), span);
                return logical.IsAnd
                    ? Choose(logical.Left, truth, new Constant(0, span), type, 1)
                    : Choose(logical.Left, new Constant(1, span), truth, type, 1);
            case Choice choice:
                return Choose(choice.Condition, choice.Then, choice.Otherwise, type, bits);
            case Comma comma:
                Discard(comma.Left);
                return Low(comma.Right, bits);
            case Cast cast:
                return Copy(Temporary(type), Low(cast.Operand, type.Bits), span);
            case Assign assign:
                return LowerAssign(assign);
            default:
                return Expand((Call)term);
        }
    }

    /// <summary>Values from left to right, each safe from the assignments in those after it.</summary>
    private Operand[] InOrder((Term Term, int Bits)[] terms)
    {
        int last = Array.FindLastIndex(terms, each => !ReferenceEquals(each.Term, terms[0].Term) && each.Term.HasEffects);
        return [.. terms.Select((each, index) => index < last ? Kept(Low(each.Term, each.Bits), each.Term.Span) : Low(each.Term, each.Bits))];
    }

    private Operand Compute(Opcode code, IntegerType type, SourceSpan span, params Operand[] operands) =>
        Emit(new Instruction(code, Temporary(type), operands, span)).Target!;

    private Operand Truth(Term term) => Compute(Opcode.NotEqual, IntegerType.Bit, term.Span, Value(term), default);

    private Operand Choose(Term condition, Term then, Term otherwise, IntegerType type, int bits)
    {
        if (!IsFlat(then) || !IsFlat(otherwise))
        {
            var chosen = Temporary(type);
            Fork(condition, () => Copy(chosen, Low(then, bits), then.Span), () => Copy(chosen, Low(otherwise, bits), otherwise.Span));
            return chosen;
        }

        var test = Truth(condition);
        Operand Arm(Term term, bool holds)
        {
            Operand value = default;
            if (!term.HasEffects)
            {
                return Low(term, bits);
            }

            Under(test, holds, term.Span, () => value = Low(term, bits));
            return value;
        }

        // The first arm's variable is safe: where it is chosen, the second arm stores nothing.
        return Compute(Opcode.Select, type, condition.Span, test, Arm(then, true), Arm(otherwise, false));
    }

    /// <summary>The elements that an index may pick, each with the test that it does; null where it must.</summary>
    private IEnumerable<(Variable Element, Operand? Picked)> Candidates(Place place, Operand index)
    {
        if (place.Indices is not [var written])
        {
            return [(place.Variable, null)];
        }

        var extent = index.Variable is null ? Extent.Over(index.Constant) : extents.Of(written);
        return program.Elements[place.Variable].Index().Where(each => extent.Holds(each.Index)).Select(each =>
            (each.Item, index.Variable is null ? (Operand?)null : Compute(Opcode.Equal, IntegerType.Bit, place.Span, index, Operand.Of(each.Index))));
    }

    private Operand Read(Place place, Operand index) => Candidates(place, index).Aggregate(default(Operand), (rest, each) =>
        each.Picked is { } picked ? Compute(Opcode.Select, each.Element.Type, place.Span, picked, each.Element, rest) : each.Element);

    private void Store(Variable variable, Operand value, Operand? when, SourceSpan span) =>
        Emit(
            when is { } test ? new Instruction(Opcode.Select, variable, [test, value, variable], span) : new Instruction(Opcode.Copy, variable, [value], span));

    private Operand LowerAssign(Assign assign)
    {
        var (target, span, type) = (assign.Target, assign.Span, assign.Target.Variable.Type);
        var index = target.Indices is [var written] ? Kept(Value(written), span) : default;
        var old = assign.Code is null ? default : Kept(Read(target, index), span);
        var value = assign.Code is { } code
            ? Compute(code, Narrowed(extents.Unwrapped(assign), type.Bits), span, old, Low(assign.Value, Needed(code, true, type.Bits)))
            : Low(assign.Value, type.Bits);
        value = Copy(Temporary(type), value, span);
        var when = guard is null || Declares(assign) ? null : guard;
        foreach (var (element, picked) in Candidates(target, index))
        {
            Store(element, value, picked is { } test ? Both(when, test, span) : when, span);
        }

        return assign.GivesOld ? old : value;
    }
}
