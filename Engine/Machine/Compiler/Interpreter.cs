using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>Runs compiled C.</summary>
/// <param name="memory">What probes read.</param>
/// <param name="timeless">For verification: steps, <c>work</c> and <c>touch</c> vanish, and a process stops before each probe.</param>
internal sealed class Interpreter(CompiledProgram program, IWords memory, SpinWatch? watch, bool timeless, Budget budget) : Executor
{
    private const int DeepestCall = 256;
    private const int MostFreeTurns = 10_000_000;
    private const int CheckEvery = 1 << 14;
    private const int MostValuesTold = 8;

    private readonly Instruction[] code = program.Code;
    private readonly SharedVariable[] variables = program.Variables;

    /// <summary>The shared words that the probe under way has read.</summary>
    private readonly List<Access> peeked = [];
    private long privateWords;

    /// <summary>What the running process has made since its last instruction or move. It goes on from a probe before any other runs.</summary>
    private int steps;
    private int turns;

    public override void Start(Process process)
    {
        (process.Words, process.Frame, process.Line) = (new long[program.FirstWords], program.GlobalWords, code[0].Line);
        process.Access = Access.Touch;
        privateWords += program.GlobalWords;
        foreach (var (address, _, value) in program.GlobalFills)
        {
            process.Words[address] = value;
        }
    }

    public override void Deliver(Process process, long value) => process.Words[process.Frame + code[process.Instruction].Target] = value;

    /// <summary>The words that say what state a stopped process is in.</summary>
    public ReadOnlySpan<long> LiveWords(Process process) => process.Words.AsSpan(0, process.Frame + program.Notes[process.Instruction].LiveSlots);

    /// <summary>Brings a process's demand up to date after its place and live words were restored.</summary>
    public void Restate(Process process)
    {
        ref readonly var instruction = ref code[process.Instruction];
        long right = process.Words[process.Frame + instruction.Right] + instruction.Constant;
        (process.Line, process.Count) = (instruction.Line, (int)right);
        process.Demand = instruction.Opcode switch
        {
            Opcode.Access when TryAccess(instruction, right, process.Words[process.Frame + instruction.Left], out process.Access) => Demand.Access,
            Opcode.Fence => Demand.Fence,
            Opcode.Random => Demand.Random,
            Opcode.BeforeProbe => Demand.BeforeProbe,
            _ => Demand.End,
        };
    }

    /// <summary>The probe that a process has stopped at, or just before.</summary>
    public Probe ProbeAt(Process process) => program.Probes[code[process.Instruction].Extra];

    public ReadOnlySpan<long> ProbeSlots(Process process) => process.Words.AsSpan(process.Frame + code[process.Instruction].Left);

    /// <summary>Holds the probe that a process has stopped at to its rule.</summary>
    public Failure? Judge(Process process, Referee referee)
    {
        var probe = ProbeAt(process);
        int first = (int)ProbeSlots(process)[0];
        if (probe.Kind == ProbeKind.Arrive)
        {
            referee.Arrive(process.Id);
        }

        var failure = probe.Kind switch
        {
            ProbeKind.Assert when first == 0 => new Failure(Verdict.Assertion, $"fails the assertion '{probe.Text}'{ValuesInvolved(process)}"),
            ProbeKind.Enter or ProbeKind.EnterShared => referee.Enter(process.Id, first, exclusive: probe.Kind == ProbeKind.Enter),
            ProbeKind.Leave => referee.Leave(process.Id, first),
            ProbeKind.Depart => referee.Depart(process.Id),
            _ => null,
        };
        peeked.Clear();
        return failure;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Demand Resume(Process process)
    {
        var (instructions, words, frame, at) = (code, process.Words, process.Frame, process.Instruction);
        if (timeless || process.Demand <= Demand.Fence)
        {
            (steps, turns) = (0, 0);
        }

        while (true)
        {
            ref readonly var instruction = ref instructions[++at];
            long right = words[frame + instruction.Right] + instruction.Constant;
            switch (instruction.Opcode)
            {
                case Opcode.Move:
                    words[frame + instruction.Target] = right;
                    break;
                case Opcode.Clear:
                    words.AsSpan(frame + instruction.Target, instruction.Extra).Clear();
                    break;
                case Opcode.Add:
                    words[frame + instruction.Target] = (int)(words[frame + instruction.Left] + right);
                    break;
                case Opcode.Subtract:
                    words[frame + instruction.Target] = (int)(words[frame + instruction.Left] - right);
                    break;
                case Opcode.Multiply:
                    words[frame + instruction.Target] = (int)(words[frame + instruction.Left] * right);
                    break;
                case Opcode.OnInts when right != 0 || !((Operator)instruction.Extra).Divides():
                    words[frame + instruction.Target] = Arithmetic.OnInts((Operator)instruction.Extra, words[frame + instruction.Left], right);
                    break;
                case Opcode.OnReals:
                    words[frame + instruction.Target] =
                        Arithmetic.OnReals((Operator)instruction.Extra, Word.Real(words[frame + instruction.Left]), Word.Real(right));
                    break;
                case Opcode.Index when (ulong)right < (ulong)instruction.Extra:
                    words[frame + instruction.Target] = (words[frame + instruction.Left] * instruction.Extra) + right;
                    break;
                case Opcode.LoadLocal:
                    words[frame + instruction.Target] = words[frame + right];
                    break;
                case Opcode.StoreLocal:
                    words[frame + right] = words[frame + instruction.Left];
                    break;
                case Opcode.LoadGlobal:
                    words[frame + instruction.Target] = words[right];
                    break;
                case Opcode.StoreGlobal:
                    words[right] = words[frame + instruction.Left];
                    break;
                case Opcode.Pid:
                    words[frame + instruction.Target] = process.Id;
                    break;
                case Opcode.Jump:
                    at = instruction.Target - 1;
                    break;
                case Opcode.JumpIfLess:
                    at = words[frame + instruction.Left] < right ? instruction.Target - 1 : at;
                    break;
                case Opcode.JumpIfLessOrEqual:
                    at = words[frame + instruction.Left] <= right ? instruction.Target - 1 : at;
                    break;
                case Opcode.JumpIfGreater:
                    at = words[frame + instruction.Left] > right ? instruction.Target - 1 : at;
                    break;
                case Opcode.JumpIfGreaterOrEqual:
                    at = words[frame + instruction.Left] >= right ? instruction.Target - 1 : at;
                    break;
                case Opcode.JumpIfEqual:
                    at = words[frame + instruction.Left] == right ? instruction.Target - 1 : at;
                    break;
                case Opcode.JumpIfNotEqual:
                    at = words[frame + instruction.Left] != right ? instruction.Target - 1 : at;
                    break;
                case Opcode.Loop when ++turns % CheckEvery != 0 || MayGoOn(turns):
                    process.Spinning |= instruction.Extra != 0;
                    if (watch is { IsArmed: true })
                    {
                        watch.Turn(process.Id, at, words.AsSpan(0, frame + program.Notes[at].LiveSlots));
                    }

                    at = instruction.Target - 1;
                    break;
                case Opcode.Proceed:
                    process.Spinning = false;
                    break;
                case Opcode.Call when process.CallDepth < DeepestCall:
                    var function = program.Functions[instruction.Extra];
                    frame += instruction.Left;
                    words = frame + function.FrameSize <= words.Length ? words : Grow(process, frame + function.FrameSize, at);
                    (words[frame], words[frame + CompiledProgram.CallerSlot], at) = (0, at, function.Entry - 1);
                    process.CallDepth++;
                    break;
                case Opcode.Return:
                    at = (int)words[frame + CompiledProgram.CallerSlot];
                    frame -= instructions[at].Left;
                    words[frame + instructions[at].Target] = right;
                    process.CallDepth--;
                    break;
                case Opcode.Step when instruction.Extra > 0 && !timeless:
                    return Stop(process, Demand.Local, at, frame, instruction.Extra);
                case Opcode.Step when ++steps % CheckEvery != 0 || MayGoOn(steps):
                    break;
                case Opcode.Access when TryAccess(instruction, right, words[frame + instruction.Left], out process.Access):
                    return Stop(process, Demand.Access, at, frame, 1);
                default:
                    if (RunRarer(process, at, frame, right) is { } demand)
                    {
                        return demand;
                    }

                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Demand Stop(Process process, Demand demand, int at, int frame, int count = 0)
    {
        (process.Instruction, process.Frame, process.Line, process.Count) = (at, frame, code[at].Line, count);
        return process.Demand = demand;
    }

    /// <summary>The instructions that no hot loop is made of, and those that have gone wrong. Null lets the process go on.</summary>
    private Demand? RunRarer(Process process, int at, int frame, long right)
    {
        ref readonly var instruction = ref code[at];
        switch (instruction.Opcode)
        {
            case Opcode.Work:
                return right > 0 && !timeless ? Stop(process, Demand.Local, at, frame, (int)right) : null;
            case Opcode.Touch:
                process.Access = Access.Touch;
                return right > 0 && !timeless ? Stop(process, Demand.Access, at, frame, (int)right) : null;
            case Opcode.BackOff:
                // The delay is 0 until the first failure, which is retried at once.
                ref long delay = ref process.Words[frame + instruction.Target];
                bool first = delay == 0;
                delay = first ? 1 : delay < right ? 2 * delay : delay;
                return !first && !timeless ? Stop(process, Demand.Local, at, frame, (int)delay) : null;
            case Opcode.Peek when TryAccess(instruction, right, 0, out var word):
                process.Words[frame + instruction.Target] = memory[word.Address];
                peeked.Add(word);
                return null;
            case Opcode.Fence:
                return process.Posted is null ? null : Stop(process, Demand.Fence, at, frame);
            case Opcode.Random when right > 0:
                return Stop(process, Demand.Random, at, frame, (int)right);
            case Opcode.Clock when timeless:
                process.Words[frame + instruction.Target] = 0;
                return null;
            case Opcode.Clock:
                return Stop(process, Demand.Clock, at, frame);
            case Opcode.BeforeProbe:
                return timeless ? Stop(process, Demand.BeforeProbe, at, frame) : null;
            case Opcode.Probe or Opcode.End:
                return Stop(process, instruction.Opcode == Opcode.Probe ? Demand.Probe : Demand.End, at, frame);
            default:
                Stop(process, Demand.Fault, at, frame);
                return Fail(process, WhatWentWrong(at, right));
        }
    }

    private string WhatWentWrong(int at, long right) => code[at].Opcode switch
    {
        Opcode.OnInts => "divides an int by 0",
        Opcode.Index => $"uses the index {Values.Exact(right)} in '{program.Notes[at].Subject}', where indices run from 0 to {code[at].Extra - 1}",
        Opcode.Call => $"has calls {DeepestCall} deep, the last to '{program.Functions[code[at].Extra].Name}'",
        Opcode.Random => $"calls random({Values.Exact(right)}), which needs at least 1",
        Opcode.Loop or Opcode.Step => "runs away: it has made 10,000,000 steps or loop turns with no instruction",
        _ when Word.VariableOf(right) < 0 => "uses a pointer that points nowhere",
        _ => $"uses a pointer to word {Values.Exact(Word.OffsetOf(right))} of '{variables[Word.VariableOf(right)].Name}', "
            + $"whose words run from 0 to {variables[Word.VariableOf(right)].Length - 1}",
    };

    private string ValuesInvolved(Process process)
    {
        var probe = ProbeAt(process);
        var own = probe.Arguments.Zip(probe.Cells(ProbeSlots(process))).Skip(1).Select(each => $"{each.First.Text} = {Values.Rounded(each.Second, 6)}");
        var shared = peeked.Distinct().Select(word => $"{program.NameOf(word)} = {Word.Show(memory[word.Address], program.TypeOf(word))}");
        return string.Join(", ", shared.Concat(own).Take(MostValuesTold)) is { Length: > 0 } values ? $", with {values}" : "";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAccess(in Instruction instruction, long pointer, long operand, out Access access)
    {
        var (number, offset) = (Word.VariableOf(pointer), Word.OffsetOf(pointer));
        bool inside = number >= 0 && (uint)offset < (uint)variables[number].Length;
        access = new Access((AccessKind)instruction.Extra, inside ? variables[number].Address + offset : 0, number, operand);
        return inside;
    }

    private bool MayGoOn(int freeTurns)
    {
        budget.Check();
        return freeTurns < MostFreeTurns;
    }

    private long[] Grow(Process process, int needed, int at)
    {
        privateWords += needed - process.Words.Length;
        if (privateWords > CompiledProgram.MostPrivateWords)
        {
            throw new DesignException(
                $"With this call of '{program.Functions[code[at].Extra].Name}' the processes pass the limit of {CompiledProgram.MostPrivateWords} (2^26) "
                + "private words in all.",
                program.PlaceOf(at));
        }

        Array.Resize(ref process.Words, needed);
        return process.Words;
    }
}
