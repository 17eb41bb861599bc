using System.Runtime.InteropServices;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

internal enum Move : byte
{
    Push,
    Load,

    /// <summary>Takes an index; its value is the array's length.</summary>
    LoadElement,

    /// <summary>Leaves the wrapped value.</summary>
    Store,
    StoreElement,
    Wrap,
    Unary,
    Binary,
    Duplicate,

    /// <summary>a b → b a b.</summary>
    Tuck,
    Drop,
    Jump,
    JumpIfZero,

    /// <summary>Drops the top and jumps, if it equals the value.</summary>
    Case,
    Call,
    Return,
    Sync,
    Halt,
}

/// <param name="Place">A cell, an opcode, or the step to jump to.</param>
internal record struct PostfixStep(Move Move, int Place = 0, long Value = 0, IntegerType Type = default);

/// <summary>
/// A syntax tree written out in postfix order, so that the interpreter can leave a controller at a barrier and come back to it.
/// It has real calls and jumps, and shares no lowering with the compiler.
/// </summary>
internal sealed class Postfix : IShared
{
    private readonly List<PostfixStep> steps = [];
    private readonly Extents extents = new();
    private readonly Dictionary<object, int> addresses = [];
    private readonly List<(int Step, object Target)> jumps = [];
    private readonly bool returnHalts = true;

    public Postfix(BitProgram program)
    {
        Write(program.FileLevel.Body);
        Write(program.Main?.Body ?? new Sequence([], default));
        Add(Move.Halt);
        returnHalts = false;
        foreach (var function in program.Functions.Where(function => function != program.Main))
        {
            Mark(function);
            Write(function.Body);
            Add(Move.Push);
            Add(Move.Return);
        }

        Link();
    }

    /// <summary>It halts with the formula's value on the stack.</summary>
    public Postfix(Term formula)
    {
        Write(formula);
        Add(Move.Halt);
        Link();
    }

    public ReadOnlySpan<PostfixStep> Steps => CollectionsMarshal.AsSpan(steps);

    public bool FitsLong => extents.WidestBits < 64;

    private void Add(Move move, int place = 0, long value = 0, IntegerType type = default) => steps.Add(new PostfixStep(move, place, value, type));

    private void Mark(object target) => addresses[target] = steps.Count;

    private void Jump(Move move, object target, long value = 0)
    {
        jumps.Add((steps.Count, target));
        Add(move, 0, value);
    }

    private void Link() => jumps.ForEach(jump => steps[jump.Step] = steps[jump.Step] with { Place = addresses[jump.Target] });

    private void Access(Move scalar, Variable variable) => Add(variable.IsArray ? scalar + 1 : scalar, variable.Slot, variable.Cells, variable.Type);

    private void Choose(Term condition, Action then, Action otherwise)
    {
        var (second, end) = (new Label(), new Label());
        Write(condition);
        Jump(Move.JumpIfZero, second);
        then();
        Jump(Move.Jump, end);
        Mark(second);
        otherwise();
        Mark(end);
    }

    private void Discard(Term? term)
    {
        if (term is not null)
        {
            Write(term);
            Add(Move.Drop);
        }
    }

    private void Write(Command? command)
    {
        switch (command)
        {
            case Sequence sequence:
                Array.ForEach(sequence.Commands, Write);
                break;
            case Evaluate simple:
                Discard(simple.Term);
                break;
            case Initialise array:
                Array.ForEach(BitLowering.AssignmentsOf(array), Discard);
                break;
            case If test:
                Choose(test.Condition, () => Write(test.Then), () => Write(test.Otherwise));
                break;
            case Loop loop:
                WriteLoop(loop);
                break;
            case Switch choice:
                Write(choice.Value);
                foreach (var (value, label) in choice.Cases)
                {
                    Jump(Move.Case, label, value);
                }

                Add(Move.Drop);
                Jump(Move.Jump, choice.Default);
                Write(choice.Body);
                Mark(choice.Break);
                break;
            case Mark mark:
                Mark(mark.Label);
                break;
            case Jump jump:
                Jump(Move.Jump, jump.Label);
                break;
            case Return end:
                Write(end.Value ?? new Constant(0, end.Span));
                Add(returnHalts ? Move.Halt : Move.Return);
                break;
            case Sync:
                Add(Move.Sync);
                break;
        }
    }

    private void WriteLoop(Loop loop)
    {
        void Test(bool here)
        {
            if (here && loop.Condition is not (null or Constant { Value: not 0 }))
            {
                Write(loop.Condition);
                Jump(Move.JumpIfZero, loop.Break);
            }
        }

        var top = new Label();
        Mark(top);
        Test(!loop.TestsLast);
        Write(loop.Body);
        Mark(loop.Continue);
        Discard(loop.Next);
        Test(loop.TestsLast);
        Jump(Move.Jump, top);
        Mark(loop.Break);
    }

    private void Write(Term term)
    {
        switch (term)
        {
            case Constant constant:
                Add(Move.Push, 0, constant.Value);
                break;
            case Place place:
                Array.ForEach(place.Indices, Write);
                Access(Move.Load, place.Variable);
                break;
            case Operator operation:
                Array.ForEach([.. operation.Operands], Write);
                Add(operation.Right is null ? Move.Unary : Move.Binary, (int)operation.Code);
                break;
            case Logical logical:
                var truth = new Operator(Opcode.NotEqual, logical.Right, new Constant(0, term.Span), term.Span);
                Choose(logical.Left, () => Write(logical.IsAnd ? truth : new Constant(1, term.Span)),
                    () => Write(logical.IsAnd ? new Constant(0, term.Span) : truth));
                break;
            case Choice choice:
                Choose(choice.Condition, () => Write(choice.Then), () => Write(choice.Otherwise));
                break;
            case Comma comma:
                Discard(comma.Left);
                Write(comma.Right);
                break;
            case Cast cast:
                Write(cast.Operand);
                Add(Move.Wrap, type: cast.Type);
                break;
            case Assign assign:
                WriteAssign(assign);
                break;
            case Call call:
                Array.ForEach(call.Arguments, Write);
                foreach (var parameter in Enumerable.Reverse(call.Function.Parameters))
                {
                    Access(Move.Store, parameter);
                    Add(Move.Drop);
                }

                Jump(Move.Call, call.Function);
                Add(Move.Wrap, type: call.Function.Result ?? IntegerType.Bit);
                break;
        }

        extents.Of(term);
    }

    private void WriteAssign(Assign assign)
    {
        var variable = assign.Target.Variable;
        Array.ForEach(assign.Target.Indices, Write);
        if (assign.Code is not null)
        {
            steps.AddRange(variable.IsArray ? [new PostfixStep(Move.Duplicate)] : []);
            Access(Move.Load, variable);
            steps.AddRange(assign.GivesOld ? [new PostfixStep(variable.IsArray ? Move.Tuck : Move.Duplicate)] : []);
        }

        Write(assign.Value);
        extents.Unwrapped(assign);
        steps.AddRange(assign.Code is { } code ? [new PostfixStep(Move.Binary, (int)code)] : []);
        Access(Move.Store, variable);
        steps.AddRange(assign.GivesOld ? [new PostfixStep(Move.Drop)] : []);
    }
}
