using System.Numerics;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>Runs <see cref="Postfix"/> steps on one controller's cells. A cell holds its variable's value, or the low 32 bits of it.</summary>
internal abstract class Evaluator
{
    public const int Halted = -1;
    public const int OutOfStatements = -2;

    /// <summary>Expression statements and jumps, over all controllers.</summary>
    public long Statements { get; protected set; }

    public long MostStatements { get; set; } = long.MaxValue;

    /// <summary>The low 64 bits of the formula that has just halted.</summary>
    public abstract long Result { get; }

    public static Evaluator For(Postfix code, Budget budget) => code.FitsLong ? new Evaluator<long>(code, budget) : new Evaluator<BigInteger>(code, budget);

    /// <returns>The step after the barrier that it came to, <see cref="Halted"/> or <see cref="OutOfStatements"/>.</returns>
    public abstract int Resume(int controller, int next, Span<int> cells);
}

internal sealed class Evaluator<T>(Postfix code, Budget budget) : Evaluator
    where T : struct, IBinaryInteger<T>
{
    // Nothing recurses, so no step has more than one value on the stack at a time.
    private readonly T[] values = new T[code.Steps.Length + 1];

    /// <summary>The stacks of controllers that wait inside a function.</summary>
    private readonly Dictionary<int, T[]> suspended = [];

    public override long Result => long.CreateTruncating(values[0]);

    public override int Resume(int controller, int next, Span<int> cells)
    {
        var steps = code.Steps;
        var (stack, top) = (values, -1);
        if (suspended.Count > 0 && suspended.Remove(controller, out var saved))
        {
            saved.CopyTo(stack, 0);
            top = saved.Length - 1;
        }

        while (true)
        {
            ref readonly var step = ref steps[next++];
            switch (step.Move)
            {
                case Move.Push:
                    stack[++top] = T.CreateTruncating(step.Value);
                    break;
                case Move.Load:
                    stack[++top] = ValueOf(cells[step.Place], step.Type);
                    break;
                case Move.LoadElement:
                    stack[top] = Within(stack[top], step.Value) ? ValueOf(cells[step.Place + int.CreateTruncating(stack[top])], step.Type) : T.Zero;
                    break;
                case Move.Store:
                    stack[top] = Wrapped(stack[top], step.Type);
                    cells[step.Place] = int.CreateTruncating(stack[top]);
                    break;
                case Move.StoreElement:
                    var (index, value) = (stack[top - 1], Wrapped(stack[top], step.Type));
                    stack[--top] = value;
                    if (Within(index, step.Value))
                    {
                        cells[step.Place + int.CreateTruncating(index)] = int.CreateTruncating(value);
                    }

                    break;
                case Move.Wrap:
                    stack[top] = Wrapped(stack[top], step.Type);
                    break;
                case Move.Unary:
                    stack[top] = Exact.Apply((Opcode)step.Place, stack[top], T.Zero);
                    break;
                case Move.Binary:
                    top--;
                    stack[top] = Exact.Apply((Opcode)step.Place, stack[top], stack[top + 1]);
                    break;
                case Move.Duplicate:
                    stack[top + 1] = stack[top];
                    top++;
                    break;
                case Move.Tuck:
                    (stack[top - 1], stack[top], stack[top + 1]) = (stack[top], stack[top - 1], stack[top]);
                    top++;
                    break;
                case Move.Drop:
                    top--;
                    Statements++;
                    break;
                case Move.JumpIfZero:
                    next = T.IsZero(stack[top--]) ? step.Place : next;
                    break;
                case Move.Case:
                    (next, top) = stack[top] == T.CreateTruncating(step.Value) ? (step.Place, top - 1) : (next, top);
                    break;
                case Move.Call:
                    stack[++top] = T.CreateTruncating(next);
                    goto case Move.Jump;
                case Move.Jump:
                    if (step.Place < next || step.Move == Move.Call)
                    {
                        budget.Check();
                        if (++Statements > MostStatements)
                        {
                            return OutOfStatements;
                        }
                    }

                    next = step.Place;
                    break;
                case Move.Return:
                    next = int.CreateTruncating(stack[--top]);
                    stack[top] = stack[top + 1];
                    break;
                case Move.Sync:
                    if (top >= 0)
                    {
                        suspended[controller] = stack[..(top + 1)];
                    }

                    return next;
                default:
                    return Halted;
            }
        }
    }

    private static bool Within(T index, long length) => !T.IsNegative(index) && index < T.CreateTruncating(length);

    private static T ValueOf(int cell, IntegerType type) => T.CreateTruncating(type.Signed ? cell : (long)(uint)cell);

    private static T Wrapped(T value, IntegerType type) => T.CreateTruncating(type.Wrap(long.CreateTruncating(value)));
}
