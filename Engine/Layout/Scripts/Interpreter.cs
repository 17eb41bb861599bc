using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>Runs a <see cref="Script"/> on a stack of its own, so that no script can overflow the thread's.</summary>
internal sealed class Interpreter
{
    private readonly Script script;
    private readonly IReadOnlyList<Override> overrides;
    private readonly Recording? recording;
    private readonly Value[] globals;
    private readonly Stack<Frame> callers = new();
    private readonly Call call;
    private readonly RunawayGuard guard;
    private Value[] stack = new Value[256];
    private Frame frame;
    private Scope? scope;

    /// <param name="overrides">Those that name no parameter of the script are ignored.</param>
    public Interpreter(Script script, Library library, IReadOnlyList<Override> overrides, Recording? recording = null)
    {
        (this.script, this.overrides, this.recording, Workshop) = (script, overrides, recording, new Workshop(library));
        (call, guard, globals) = (new Call(Workshop), new RunawayGuard(library.Budget), new Value[script.Globals.Count]);
        Array.Fill(globals, Value.Unset);
    }

    public Workshop Workshop { get; }

    public List<ScriptParameter> Parameters { get; } = [];

    /// <summary>Runs the statements at file level, and then <c>main</c> if there is one.</summary>
    public void Run()
    {
        guard.Restart();
        Execute(script.Body, []);
        if (script.Function("main") is { } main)
        {
            Execute(main, new Value[main.Arity]);
        }

        Workshop.Wire?.Close();
    }

    /// <summary>Calls one of the script's functions after <see cref="Run"/>, with the whole allowance of steps and time.</summary>
    public Value Call(ScriptFunction function, params ReadOnlySpan<Value> arguments)
    {
        guard.Restart();
        return arguments.Length == function.Arity
            ? Execute(function, arguments)
            : throw new DesignException(
                FormattableString.Invariant($"'{function.Name}' takes {function.Arity} arguments, and was given {arguments.Length}."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Value Execute(ScriptFunction function, ReadOnlySpan<Value> arguments)
    {
        callers.Clear();
        scope = null;
        var top = Enter(function, arguments.Length);
        arguments.CopyTo(stack);
        var (code, constants, values, seen, next) = (script.Code, script.Constants, stack, recording?.Seen, function.Entry);
        var current = 0;
        try
        {
            while (true)
            {
                current = next++;
                var (operation, operand, second) = code[current];
                switch (operation)
                {
                    case Operation.Constant:
                        values[top++] = constants[operand];
                        continue;
                    case Operation.Pop:
                        top--;
                        continue;
                    case Operation.LoadGlobal:
                        values[top++] = Global(operand);
                        break;
                    case Operation.LoadLocal:
                        values[top++] = values[frame.Base + operand] is { IsUnset: false } local ? local : Global(second);
                        break;
                    case Operation.StoreGlobal or Operation.StoreLocal:
                        (operation == Operation.StoreGlobal ? ref globals[operand] : ref values[frame.Base + operand]) = values[top - 1];
                        Workshop.Latest = second == 1 && values[top - 1].Reference is Symbol or Wire ? values[top - 1].Reference : Workshop.Latest;
                        break;
                    case >= Operation.Add and <= Operation.NotEqual:
                        ref var left = ref values[--top - 1];
                        left = (left.Reference ?? values[top].Reference) is null
                            ? new Value(Arithmetic.Apply(operation, left.Integer, values[top].Integer))
                            : Arithmetic.Apply(operation, left, values[top]);
                        continue;
                    case Operation.Increment:
                        values[top - 1] = new Value(checked(Arithmetic.IntegerOf(values[top - 1]) + operand));
                        continue;
                    case Operation.Jump:
                        next = operand;
                        continue;
                    case Operation.JumpIfFalse or Operation.JumpIfTrue:
                        next = values[--top].IsNull == (operation == Operation.JumpIfFalse) ? operand : next;
                        continue;
                    case Operation.Turn:
                        guard.Turn();
                        continue;
                    case Operation.Call:
                        next = EnterCall(script.Functions[operand], current);
                        top = Enter(script.Functions[operand], top);
                        values = stack;
                        continue;
                    case Operation.CallBuiltIn:
                        top -= script.Sites[operand].Arguments - 1;
                        values[top - 1] = CallBuiltIn(script.Sites[operand], top - 1);
                        break;
                    case Operation.Return when callers.Count == 0:
                        recording?.FinalVariables = Variables();
                        return values[top - 1];
                    case Operation.Return:
                        values[frame.Base] = values[top - 1];
                        (top, frame) = (frame.Base + 1, callers.Pop());
                        (current, next, scope) = (frame.CallAt, frame.CallAt + 1, frame.Scope);
                        break;
                    default:
                        top = ExecuteOther(current, top);
                        if (operation != Operation.LoadElement)
                        {
                            continue;
                        }

                        break;
                }

                // What leaves the switch has just given the value of a variable, an element or a call.
                if (seen is not null && values[top - 1].Reference is Symbol or Wire or BorderPoint or Border)
                {
                    seen[current] = values[top - 1].Reference;
                }
            }
        }
        catch (Exception problem) when (problem is ArithmeticException or DesignException { Diagnostics: [{ Span: null }, ..] })
        {
            var message = problem switch
            {
                DivideByZeroException => "Division by zero.",
                ArithmeticException => "Integer overflow: the result is past the limit of 64 bits.",
                _ => problem.Message,
            };
            throw new DesignException(message, script.Spans[current]);
        }
    }

    /// <returns>The new top of the stack.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ExecuteOther(int current, int top)
    {
        var (operation, operand, _) = script.Code[current];
        switch (operation)
        {
            case Operation.LoadElement when stack[top - 2].Reference is string text:
                stack[top - 2] = new Value(text[Index(stack[top - 1], text.Length)].ToString());
                return top - 1;
            case Operation.LoadElement:
                stack[top - 2] = Element(stack[top - 2], stack[top - 1]);
                return top - 1;
            case Operation.StoreElement:
                Workshop.CountText(stack[top - 1]);
                stack[top - 3] = Element(stack[top - 3], stack[top - 2]) = stack[top - 1];
                return top - 2;
            case Operation.DuplicateTwo:
                (stack[top], stack[top + 1]) = (stack[top - 2], stack[top - 1]);
                return top + 2;
            case Operation.MakeList:
                var list = Workshop.NewList(operand, default);
                for (var index = 0; index < operand; index++)
                {
                    Workshop.CountText(list[index] = stack[top - operand + index]);
                }

                stack[top - operand] = new Value(list);
                return top - operand + 1;
            case Operation.DeclareList:
                stack[top - operand - 2] = Workshop.DeclareList(stack.AsSpan(top - operand - 2, operand), stack[top - 2], stack[top - 1]);
                return top - operand - 1;
            case Operation.Parameter:
                stack[top - 3] = Declare(script.Parameters[operand], top);
                return top - 2;
            case Operation.Negate:
                stack[top - 1] = new Value(checked(-Arithmetic.IntegerOf(stack[top - 1])));
                return top;
            case Operation.Complement:
                stack[top - 1] = new Value(~Arithmetic.IntegerOf(stack[top - 1]));
                return top;
            case Operation.Not:
                stack[top - 1] = new Value(stack[top - 1].IsNull);
                return top;
            case Operation.EnterLoop:
                scope = recording is null ? null : new Scope(scope, script.Spans[current], isLoop: true);
                return top;
            case Operation.LeaveLoop:
                scope = scope?.Outer;
                return top;
            default:
                throw new DesignException((string)script.Constants[operand].Reference!);
        }
    }

    private Value Declare(Language.ParamStatement statement, int top)
    {
        var set = overrides.LastOrDefault(each => each.Key == statement.Name.Text);
        Parameters.RemoveAll(earlier => earlier.Name == statement.Name.Text);
        Parameters.Add(ScriptParameter.Of(statement, stack[top - 3], stack[top - 2], stack[top - 1], set));
        return Parameters[^1].Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Value Global(int slot) => globals[slot].IsUnset ? throw Unknown(script.Globals[slot]) : globals[slot];

    private DesignException Unknown(string name) =>
        new($"The variable '{name}' has no value here.{Spelling.DidYouMean(name, Variables().Select(variable => variable.Name).Append("NULL"))}");

    private static ref Value Element(Value list, Value index)
    {
        var elements = list.Reference as Value[] ?? throw new DesignException($"Only a list has elements, and this is {list.Kind}.");
        return ref elements[Index(index, elements.Length)];
    }

    private static int Index(Value index, int length) => index.IsNumeric && (ulong)index.Integer < (ulong)length
        ? (int)index.Integer
        : throw new DesignException(index.IsNumeric
            ? FormattableString.Invariant(
                $"The index {index.Integer} is out of bounds: the length is {length}, and the range of indexes starts at 0.")
            : $"An index must be an integer, not {index.Kind}.");

    /// <returns>The function's first instruction.</returns>
    private int EnterCall(ScriptFunction function, int current)
    {
        guard.Turn();
        if (callers.Count >= LayoutLimits.NestedCalls)
        {
            throw LayoutLimits.Exceeded(LayoutLimits.NestedCalls, $"nested calls, in '{function.Name}'");
        }

        callers.Push(frame with { CallAt = current, Scope = scope });
        scope = recording is null ? null : new Scope(scope, script.Spans[current], isLoop: false);
        return function.Entry;
    }

    /// <summary>Makes the frame of a function whose arguments are the last on the stack, and returns the new top.</summary>
    private int Enter(ScriptFunction function, int top)
    {
        frame = new Frame(function, top - function.Arity, 0, null);
        var end = frame.Base + function.Locals.Count;
        if (end + function.StackRoom > stack.Length)
        {
            Array.Resize(ref stack, 2 * (end + function.StackRoom));
        }

        stack.AsSpan(top, end - top).Fill(Value.Unset);
        return end;
    }

    private Value CallBuiltIn(CallSite site, int first)
    {
        call.Begin(site, stack.AsMemory(first, site.Arguments));
        Value result;
        long? startedReading = site.Function.Name == "gs" ? Environment.TickCount64 : null;
        try
        {
            result = site.Function.Body(call);
        }
        catch (DesignException) when (recording is not null && call.Working is not null)
        {
            recording.Failed = Step(site, null);
            throw;
        }

        guard.Called(excused: startedReading is { } started ? Environment.TickCount64 - started : 0);
        if (result.Reference is Symbol { Origin: null } made)
        {
            Workshop.CountSymbol(made);
            (made.Origin, call.Ticks) = (site.Origin, true);
        }

        if (call.Ticks && recording is not null)
        {
            Record(recording, site, result.Reference as Symbol);
        }

        return result;
    }

    private void Record(Recording record, CallSite site, Symbol? made)
    {
        record.Count++;
        if (record.HasRoom)
        {
            record.Add(Step(site, made));
        }

        if (call.Working is Routed { Wiring.Warning: not null } && made is not null)
        {
            record.Warned.Add(made);
        }
    }

    private ScriptStep Step(CallSite site, Symbol? made) => new(site.Origin, call.Arguments.ToArray(), made, call.Working, scope, Variables());

    private (string Name, Value Value)[] Variables() =>
    [
        .. frame.Function.Locals.Select((name, slot) => (name, Value: stack[frame.Base + slot])).Concat(script.Globals.Zip(globals))
            .Where(variable => !variable.Item2.IsUnset),
    ];

    /// <param name="Base">Where its variables begin on the stack.</param>
    /// <param name="CallAt">For a frame that waits, the call that it waits for, and <paramref name="Scope"/> the scope round that.</param>
    private readonly record struct Frame(ScriptFunction Function, int Base, int CallAt, Scope? Scope);
}
