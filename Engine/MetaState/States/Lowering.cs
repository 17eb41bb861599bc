using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>Turns statements into blocks and arcs, alike for C and BitC. A dialect says what becomes of expressions, calls and returns.</summary>
internal abstract class Lowering(Budget budget)
{
    private int statement;

    /// <summary>In the order in which they were begun.</summary>
    protected List<FlowState> Blocks { get; } = [];

    protected FlowState Current => Blocks[^1];

    protected Function Function { get; set; } = null!;

    protected Dictionary<Label, FlowState> Labels { get; set; } = [];

    protected int Emitted { get; private set; }

    protected abstract Operand Value(Term term);

    protected abstract void Discard(Term term);

    protected abstract void LowerReturn(Term? value, SourceSpan span);

    protected abstract void LowerInitialiser(Initialise array);

    protected abstract Variable Temporary(IntegerType type);

    protected FlowState NewBlock() => new() { Function = Function };

    /// <summary>Goes on in a block, whatever the present one leads to.</summary>
    protected FlowState Begin(FlowState block)
    {
        Blocks.Add(block);
        return block;
    }

    /// <summary>Goes on in a block that the present one falls into.</summary>
    protected FlowState FallInto(FlowState block)
    {
        Current.JumpTo(block);
        return Begin(block);
    }

    protected Instruction Emit(Instruction instruction)
    {
        Emitted++;
        instruction.Statement = statement;
        Current.Instructions.Add(instruction);
        Current.Spans.Add(instruction.Span);
        return instruction;
    }

    protected Operand Copy(Variable target, Operand value, SourceSpan span) => Emit(new Instruction(Opcode.Copy, target, [value], span)).Target!;

    /// <summary>The operand's present value, safe from later assignments.</summary>
    protected Operand Kept(Operand operand, SourceSpan span) =>
        operand.Variable is { Storage: Storage.FileLevel or Storage.Local } variable ? Copy(Temporary(variable.Type), operand, span) : operand;

    /// <summary>Values from left to right.</summary>
    /// <param name="keep">Something after them may change variables before they are used.</param>
    protected Operand[] Values(IReadOnlyList<Term> terms, bool keep = false)
    {
        int kept = terms.Count - (keep ? 0 : 1);
        while (!keep && kept > 0 && !terms[kept].HasEffects)
        {
            kept--;
        }

        return [.. terms.Select((term, index) => index < kept ? Kept(Value(term), term.Span) : Value(term))];
    }

    /// <summary>Ends the present block with a test. Only a literal is folded.</summary>
    protected virtual void Branch(Term? condition, FlowState then, FlowState otherwise)
    {
        if (condition is null or Constant)
        {
            Current.JumpTo(condition is Constant { Value: 0 } ? otherwise : then);
        }
        else
        {
            EndWithTest(Ending.Branch, Value(condition), condition.Span, [then, otherwise]);
        }
    }

    protected void EndWithTest(Ending ending, Operand test, SourceSpan span, List<FlowState> targets)
    {
        (Current.Ending, Current.Test, Current.Condition, Current.Targets) = (ending, test, span, targets);
        Current.Spans.Add(span);
    }

    protected void Fork(Term condition, Action then, Action? otherwise)
    {
        var (first, second, join) = (NewBlock(), NewBlock(), NewBlock());
        Branch(condition, first, second);
        Begin(first);
        then();
        Current.JumpTo(join);
        Begin(second);
        otherwise?.Invoke();
        FallInto(join);
    }

    protected virtual void Lower(Command command)
    {
        budget.Check();
        statement++;
        switch (command)
        {
            case Sequence sequence:
                Array.ForEach(sequence.Commands, Lower);
                break;
            case Evaluate simple:
                LowerEffect(simple.Term);
                break;
            case Initialise array:
                LowerInitialiser(array);
                break;
            case If test:
                Fork(test.Condition, () => Lower(test.Then), test.Otherwise is null ? null : () => Lower(test.Otherwise));
                break;
            case Loop loop:
                LowerLoop(loop);
                break;
            case Switch choice:
                EndWithTest(Ending.Switch, Value(choice.Value), choice.Value.Span, [.. choice.Cases.Values.Append(choice.Default).Select(BlockOf)]);
                Current.Cases = choice.Cases;
                Begin(NewBlock());
                Lower(choice.Body);
                FallInto(BlockOf(choice.Break));
                break;
            case Mark mark:
                FallInto(BlockOf(mark.Label)).Spans.AddRange(mark.Label.Name is null ? [] : [mark.Span]);
                break;
            case Jump jump:
                Current.JumpTo(BlockOf(jump.Label));
                Begin(NewBlock());
                break;
            case Return end:
                LowerReturn(end.Value, end.Span);
                Begin(NewBlock());
                break;
            case Sync:
                FallInto(NewBlock()).IsBarrier = true;
                Current.Spans.Add(command.Span);
                break;
        }
    }

    private void LowerEffect(Term term)
    {
        int before = Emitted;
        Discard(term);
        if (Emitted == before)
        {
            Current.Stays = true;
            Current.Spans.Add(term.Span);
        }
    }

    private void LowerLoop(Loop loop)
    {
        var (top, body, end) = (NewBlock(), NewBlock(), BlockOf(loop.Break));
        FallInto(top);
        Branch(loop.TestsLast ? null : loop.Condition, body, end);
        Begin(body);
        Lower(loop.Body);
        FallInto(BlockOf(loop.Continue));
        statement++;
        if (loop.Next is not null)
        {
            LowerEffect(loop.Next);
        }

        Branch(loop.TestsLast ? loop.Condition : null, top, end);
        Begin(end);
    }

    private FlowState BlockOf(Label label)
    {
        if (!Labels.TryGetValue(label, out var block))
        {
            Labels[label] = block = NewBlock();
            block.Label = label.Name;
        }

        return block;
    }
}
