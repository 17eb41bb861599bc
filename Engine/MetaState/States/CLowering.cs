using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>C's state graph: logic branches, and a call and its returns are arcs to and from the one copy of a function.</summary>
internal sealed class CLowering(Budget budget) : Lowering(budget)
{
    public const int MostStates = 20_000;

    private const int MostReturnArcs = 2_000_000;

    private readonly Dictionary<Function, FlowState> entries = [];
    private readonly Dictionary<FlowState, FlowState> returnSites = [];
    private int temporaryCells;
    private int temporaries;

    public static StateGraph Build(CProgram program, int splitOps, Budget budget) => new CLowering(budget).LowerProgram(program, splitOps);

    protected override void Lower(Command command)
    {
        // No temporary outlives its statement, so their cells are used again.
        temporaryCells = 0;
        base.Lower(command);
    }

    protected override Variable Temporary(IntegerType type) => Allocate(new Variable($"tmp{temporaries++}", Storage.Temporary, type, default));

    protected override void Branch(Term? condition, FlowState then, FlowState otherwise)
    {
        switch (condition)
        {
            case Operator { Code: Opcode.Not } not:
                Branch(not.Left, otherwise, then);
                break;
            case Logical logical:
                var second = NewBlock();
                Branch(logical.Left, logical.IsAnd ? second : then, logical.IsAnd ? otherwise : second);
                Begin(second);
                Branch(logical.Right, then, otherwise);
                break;
            default:
                base.Branch(condition, then, otherwise);
                break;
        }
    }

    protected override void Discard(Term term) => _ = term is Assign assign ? LowerAssign(assign with { GivesOld = false }) : Value(term);

    protected override Operand Value(Term term)
    {
        var span = term.Span;
        switch (term)
        {
            case Constant constant:
                return Operand.Of(constant.Value);
            case Place { IsArray: true } array:
                var reference = Allocate(new Variable(array.Variable.Name, Storage.Temporary, IntegerType.Int, span) { IsReference = true });
                return Emit(new Instruction(Opcode.Refer, reference, Values(array.Indices), span) { Array = array.Variable }).Target!;
            case Place place:
                return Read(place, Values(place.Indices));
            case Operator operation:
                return Compute(operation.Code, Values([.. operation.Operands]), span);
            case Logical:
                return Choose(term, new Constant(1, span), new Constant(0, span));
            case Choice choice:
                return Choose(choice.Condition, choice.Then, choice.Otherwise);
            case Comma comma:
                Discard(comma.Left);
                return Value(comma.Right);
            case Cast cast:
                return Value(cast.Operand);
            case Assign assign:
                return LowerAssign(assign);
            case Call call:
                return LowerCall(call);
            case InputOutput io:
                return LowerInputOutput(io);
            default:
                Emit(new Instruction(Opcode.Exit, null, [Value(((Exit)term).Value)], span));
                Begin(NewBlock());
                return default;
        }
    }

    protected override void LowerReturn(Term? value, SourceSpan span)
    {
        Emit(new Instruction(Opcode.Return, null, [value is null ? default : Value(value)], span));
        Current.Ending = Function.Name == "main" ? Ending.Halt : Ending.Return;
    }

    protected override void LowerInitialiser(Initialise array)
    {
        var variable = array.Variable;
        Emit(new Instruction(Opcode.Clear, null, [], array.Span) { Array = variable });
        foreach (var (index, value) in array.Elements)
        {
            var indices = variable.Dimensions.Select((size, level) => Operand.Of(index / variable.Stride(level) % size));
            Emit(new Instruction(Opcode.Store, null, [.. indices, Value(value)], value.Span) { Array = variable });
        }
    }

    private StateGraph LowerProgram(CProgram program, int splitOps)
    {
        program.Functions.ForEach(function => entries[function] = new FlowState { Function = function });
        foreach (var function in program.Functions)
        {
            Function = function;
            Begin(entries[function]);
            Lower(function.Body);
            LowerReturn(null, function.End);
        }

        LinkReturns(entries[program.Main]);
        return Tidying.Finish(entries[program.Main], Blocks, splitOps, MostStates);
    }

    /// <summary>A return site is reachable once its call is, and a return of the callee.</summary>
    private void LinkReturns(FlowState start)
    {
        var calls = entries.Keys.ToDictionary(function => function, _ => new List<FlowState>());
        var returns = entries.Keys.ToDictionary(function => function, _ => new List<FlowState>());
        var (seen, pending) = (new HashSet<FlowState>(), new Stack<FlowState>([start]));
        while (pending.TryPop(out var block))
        {
            if (!seen.Add(block))
            {
                continue;
            }

            block.Targets.ForEach(pending.Push);
            if (block.Calls && block.Instructions[^1].Callee is { } callee)
            {
                calls[callee].Add(block);
                pending.Push(returns[callee].Count > 0 ? returnSites[block] : block);
            }
            else if (block is { Ending: Ending.Return, Function: { } owner })
            {
                returns[owner].Add(block);
                (returns[owner].Count == 1 ? calls[owner] : []).ForEach(call => pending.Push(returnSites[call]));
            }
        }

        if (calls.Sum(pair => (long)pair.Value.Count * returns[pair.Key].Count) > MostReturnArcs)
        {
            throw new DesignException("The returns of this program need more arcs than the limit of 2,000,000. Give each function a single return.");
        }

        foreach (var (function, callers) in calls)
        {
            var ordered = callers.OrderBy(call => (call.Instructions[^1].Span.EndLine, call.Instructions[^1].Span.EndColumn)).ToList();
            foreach (var (index, call) in ordered.Index())
            {
                call.Instructions[^1].ReturnArc = index;
            }

            returns[function].ForEach(block => block.Targets = ordered.ConvertAll(call => returnSites[call]));
        }
    }

    private Variable Allocate(Variable temporary)
    {
        temporary.Slot = Function.LocalCells + temporaryCells;
        temporaryCells += temporary.Cells;
        Function.FrameCells = Math.Max(Function.FrameCells, Function.LocalCells + temporaryCells);
        return temporary;
    }

    private Operand Compute(Opcode code, Operand[] operands, SourceSpan span, Variable? array = null) =>
        Emit(new Instruction(code, Temporary(IntegerType.Int), operands, span) { Array = array }).Target!;

    private Operand Read(Place place, Operand[] indices) => indices is [] ? place.Variable : Compute(Opcode.Load, indices, place.Span, place.Variable);

    private Variable Choose(Term condition, Term then, Term otherwise)
    {
        var chosen = Temporary(IntegerType.Int);
        Fork(condition, () => Copy(chosen, Value(then), then.Span), () => Copy(chosen, Value(otherwise), otherwise.Span));
        return chosen;
    }

    private Operand LowerAssign(Assign assign)
    {
        var (target, span, disturbs) = (assign.Target, assign.Span, assign.Value.HasEffects);
        var indices = Values(target.Indices, keep: disturbs);
        var old = assign.Code is null ? default : Read(target, indices);
        old = disturbs || assign.GivesOld ? Kept(old, span) : old;
        var value = assign.Code is { } code ? Compute(code, [old, Value(assign.Value)], span) : Value(assign.Value);
        Emit(indices is []
            ? new Instruction(Opcode.Copy, target.Variable, [value], span)
            : new Instruction(Opcode.Store, null, [.. indices, value], span) { Array = target.Variable });
        return assign.GivesOld ? old : value;
    }

    private Operand LowerCall(Call call)
    {
        Emit(new Instruction(Opcode.Call, null, Values(call.Arguments), call.Span) { Callee = call.Function });
        var caller = Current;
        caller.JumpTo(entries[call.Function]);
        (returnSites[caller] = Begin(NewBlock())).Stays = true;
        return Compute(Opcode.Result, [], call.Span);
    }

    private Operand LowerInputOutput(InputOutput io)
    {
        var places = io.Format.Reads ? io.Arguments.Cast<Place>().ToList() : [];
        Term[] terms = io.Format.Reads ? [.. places.SelectMany(place => place.Indices)] : io.Arguments;
        bool early = terms.Any(term => term.Contains(inner => inner is Call or InputOutput or Logical or Choice or Exit));
        var operands = early ? Values(terms, keep: true) : null;
        FallInto(NewBlock()).IsIo = true;
        operands ??= Values(terms, keep: io.Format.Reads);
        var result = Temporary(IntegerType.Int);
        Emit(new Instruction(Opcode.Io, result, operands, io.Span) { Format = io.Format, Filled = [.. places.Select(place => place.Variable)] });
        FallInto(NewBlock());
        return result;
    }
}
