using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>
/// BitC's state graph (section 4.2). Logic and simple <c>if</c>s become guarded stores, functions are expanded in line, and arrays become
/// their elements, so that states hold only operators, selections and copies on scalars. This part has the statements.
/// </summary>
internal sealed partial class BitLowering(BitProgram program, bool predicate, Budget budget) : Lowering(budget)
{
    public const int MostStates = 2000;

    private const int MostPieces = 1_000_000;

    private readonly Extents extents = new();
    private readonly Dictionary<object, bool> flat = new(ReferenceEqualityComparer.Instance);

    /// <summary>What must hold for a store to happen. Null is always; there is none where control may branch.</summary>
    private Operand? guard;

    /// <summary>The call that is being expanded, with the block after it unless it is all logic.</summary>
    private (Variable Result, FlowState? End)? expansion;
    private int lowered;

    public static StateGraph Build(BitProgram program, bool predicate, Budget budget) => new BitLowering(program, predicate, budget).LowerProgram();

    /// <summary>An array's initialiser, as an assignment to each element in turn.</summary>
    public static Term[] AssignmentsOf(Initialise array)
    {
        var values = array.Elements.ToDictionary(element => element.Index, element => element.Value);
        return [.. Enumerable.Range(0, array.Variable.Cells).Select(index => new Assign(
            new Place(array.Variable, [new Constant(index, array.Span)], array.Span), null, values.GetValueOrDefault(index) ?? new Constant(0, array.Span),
            false, array.Span))];
    }

    protected override void Lower(Command command)
    {
        Count(command.Span);
        if (command is If test && IsFlat(test, returns: expansion is { End: null }))
        {
            var (outer, condition) = (guard, Truth(test.Condition));
            var then = Under(condition, true, test.Span, () => Lower(test.Then));
            var otherwise = Under(condition, false, test.Span, () => Lower(test.Otherwise ?? new Sequence([], test.Span)));
            guard = then.Returned || otherwise.Returned ? Compute(Opcode.Or, IntegerType.Bit, test.Span, then.Left, otherwise.Left) : outer;
        }
        else if (command is Return end && expansion is { End: null } call)
        {
            Store(call.Result, end.Value is null ? default : Low(end.Value, call.Result.Type.Bits), guard, end.Span);
            guard = Operand.Of(0);
        }
        else
        {
            base.Lower(command);
        }
    }

    protected override void LowerInitialiser(Initialise array) => Array.ForEach(AssignmentsOf(array), Discard);

    protected override void LowerReturn(Term? value, SourceSpan span)
    {
        var result = value is null ? default : Low(value, expansion?.Result.Type.Bits ?? 1);
        Current.Spans.Add(span);
        if (expansion is { End: { } end } call)
        {
            Copy(call.Result, result, span);
            Current.JumpTo(end);
        }
    }

    protected override Variable Temporary(IntegerType type) => new("temporary", Storage.Temporary, type, default);

    private StateGraph LowerProgram()
    {
        Function = program.FileLevel;
        var start = Begin(NewBlock());
        Lower(Function.Body);
        if (program.Main is { } main)
        {
            Function = main;
            FallInto(NewBlock());
            Lower(main.Body);
        }

        return Tidying.Finish(start, Blocks, 0, MostStates);
    }

    private void Count(SourceSpan span)
    {
        if (++lowered + Emitted > MostPieces)
        {
            throw new DesignException("With its functions and arrays expanded, the program passes the limit of 1,000,000 operations. Write a loop.", span);
        }
    }

    /// <summary>Lowers an arm with its stores guarded, and says who is left after it.</summary>
    private (Operand Left, bool Returned) Under(Operand condition, bool holds, SourceSpan span, Action lower)
    {
        var (outer, mine) = (guard, holds ? condition : Compute(Opcode.Not, IntegerType.Bit, span, condition));
        guard = mine = Both(outer, mine, span);
        lower();
        (var left, guard) = (guard.Value, outer);
        return (left, left != mine);
    }

    private Operand Both(Operand? outer, Operand inner, SourceSpan span) => outer is { } held ? Compute(Opcode.And, IntegerType.Bit, span, held, inner) : inner;

    /// <summary>Whether it can be logic, without a branch.</summary>
    /// <param name="returns">It is in a function that is being made into logic, where a return only narrows the guard.</param>
    private bool IsFlat(Command? command, bool returns) => command switch
    {
        null => true,
        Sequence sequence => sequence.Commands.All(inner => IsFlat(inner, returns)),
        Evaluate simple => IsFlat(simple.Term),
        Initialise array => array.Elements.All(element => IsFlat(element.Value)),
        If test => predicate && IsFlat(test.Condition) && IsFlat(test.Then, returns) && IsFlat(test.Otherwise, returns),
        Return end => returns && (end.Value is null || IsFlat(end.Value)),
        _ => false,
    };

    private bool IsFlat(Term term) => flat.TryGetValue(term, out bool known) ? known
        : flat[term] = term.Operands.All(IsFlat) && (term is not Call call || IsFlat(call.Function));

    private bool IsFlat(Function function) => flat.TryGetValue(function, out bool known) ? known : flat[function] = IsFlat(function.Body, returns: true);

    private Variable Expand(Call call)
    {
        var (callee, span) = (call.Function, call.Span);
        var arguments = InOrder([.. call.Arguments.Zip(callee.Parameters, (argument, parameter) => (argument, parameter.Type.Bits))]);
        foreach (var (parameter, argument) in callee.Parameters.Zip(arguments))
        {
            Copy(parameter, argument, span);
        }

        var result = Temporary(callee.Result ?? IntegerType.Bit);
        Copy(result, default, span);
        var outer = (Function, Labels, expansion, guard);
        var end = IsFlat(callee) ? null : NewBlock();
        (Function, Labels, expansion) = (callee, [], (result, end));
        Lower(callee.Body);
        (Function, Labels, expansion, guard) = outer;
        if (end is not null)
        {
            FallInto(end);
        }

        return result;
    }
}
