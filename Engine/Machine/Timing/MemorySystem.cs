using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Epp1;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Numerics;
using Latticework.Engine.Traffic.Sources;

namespace Latticework.Engine.Machine.Timing;

/// <summary>
/// The shared memory as processors see it. It sends each request through the network, or serves it at once where memory is ideal or local,
/// and keeps the network's clock in step with the processors'.
/// </summary>
internal sealed class MemorySystem
{
    private const long ModuleStream = 2;

    private readonly Simulator simulator;
    private readonly MachineSettings machine;
    private readonly SharedVariable[] variables;
    private readonly bool isAssembly;

    /// <summary>Processor cycles in a network cycle, and the reverse. At least one of them is 1.</summary>
    private readonly int slowness;
    private readonly int quickness;

    /// <summary>This cycle's requests that meet no contention.</summary>
    private readonly List<Request> direct = [];
    private readonly MessageMaker messages;
    private Rng random;
    private long networkCycle = -1;
    private long idealAccesses;

    public MemorySystem(Simulator simulator, long[] initial, RunOptions options)
    {
        (this.simulator, machine, variables) = (simulator, simulator.Machine, simulator.Program.Variables);
        isAssembly = simulator.Program is Epp1Program;
        Words = new SharedMemory(initial);
        Modules = machine.Modules;
        random = new Rng(machine.Seed, ModuleStream);
        (slowness, quickness) = machine.Network is null ? (1, 1) : ((int)Math.Max(1, machine.NetworkPeriod), (int)Math.Max(1, 1 / machine.NetworkPeriod));
        messages = new MessageMaker(Modules);
        Interconnect = machine.Network is not { } network ? null
            : machine.Processors == 1 ? new DirectLink(this, network)
            : new SwitchedNetwork(this, machine, messages, initial, options is { Watched: true, Export: null });
        Trace = options.Export == MachineLab.TraceExport.Id ? new TraceRecorder() : null;
    }

    public SharedMemory Words { get; }

    public int Modules { get; }

    /// <summary>Null for ideal memory.</summary>
    public Interconnect? Interconnect { get; }

    public TraceRecorder? Trace { get; }

    public long MemoryAccesses => Interconnect?.MemoryAccesses ?? idealAccesses;

    public long Combines => Interconnect?.Combines ?? 0;

    /// <summary>The next processor cycle in which the network has something to move.</summary>
    public long NextCycle => Interconnect is { IsEmpty: false } ? ((simulator.Now / slowness) + 1) * slowness : long.MaxValue;

    public bool HoldsBack(int processor) => Interconnect is not null && Interconnect.HoldsBack(processor);

    public int ModuleOf(int variable, int address) => variable >= 0 && variables[variable] is { Distributed: true } array
        ? (address - array.Address) / (array.Length / array.Sizes[0]) / machine.Streams
        : (int)((uint)address % (uint)Modules);

    /// <summary>What the network does before the processors act.</summary>
    public void BeginCycle(long cycle)
    {
        if (Interconnect is not null && cycle / slowness * quickness > networkCycle)
        {
            Interconnect.Advance(networkCycle = cycle / slowness * quickness);
            if (cycle % slowness != 0)
            {
                // That network cycle began earlier, when there was nothing to move.
                Interconnect.EndCycle();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Send(Context context, Purpose purpose)
    {
        var access = purpose <= Purpose.Posted ? context.Access
            : purpose == Purpose.Fetch && isAssembly ? new Access(AccessKind.Load, context.Instruction, -1, 0)
            : Access.Touch;
        var request = new Request { Access = access, Started = simulator.Now, Process = context.Id, Line = context.Line, Purpose = purpose };
        if (Interconnect is not null || machine.Numa || Trace is not null)
        {
            request.Module = access.Kind == AccessKind.Touch ? random.Next(Modules) : ModuleOf(access.Variable, access.Address);
            request.IsLocal = machine.Numa && request.Module == context.Processor;
        }

        simulator.Profile.Send(request);
        if (Trace is not null && !request.IsLocal && access.Kind <= AccessKind.Add)
        {
            var (address, effect) = messages.For(request);
            Trace.Add(new TraceLine((simulator.Now + slowness - 1) / slowness * quickness, address, effect.Operand, context.Processor, effect.Operation));
        }

        if (Interconnect is null || request.IsLocal)
        {
            direct.Add(request);
        }
        else
        {
            Interconnect.Submit(context.Processor, request);
        }
    }

    /// <summary>Serves the direct requests, loads first, and runs the rest of the network's cycles that fall in this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndCycle(long cycle)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (ref var request in CollectionsMarshal.AsSpan(direct))
            {
                if (request.Access.Reads == (pass == 0))
                {
                    idealAccesses += request.IsLocal ? 0 : 1;
                    (Interconnect as SwitchedNetwork)?.Bypass(request.Access);
                    Perform(ref request);
                    simulator.Complete(request, cycle + (request.IsLocal ? 1 : machine.IdealLatency));
                }
            }
        }

        direct.Clear();
        if (Interconnect is not null && (slowness == 1 || cycle % slowness == 0))
        {
            Interconnect.EndCycle();
            for (int more = 1; more < quickness; more++)
            {
                Interconnect.Advance(++networkCycle);
                Interconnect.EndCycle();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Perform(ref Request request)
    {
        ref readonly var access = ref request.Access;
        (request.Value, request.IsPerformed) = (Words[access.Address], true);
        if (access.Reads)
        {
            return;
        }

        if (access.ApplyTo(request.Value) is var value && value != request.Value)
        {
            Words[access.Address] = value;
            simulator.Watch.Disturb();
        }

        if (isAssembly && access is { Kind: AccessKind.Store, Address: InstructionSet.InterruptAddress })
        {
            simulator.Halt();
        }
    }

    /// <summary>A reply's last packet reaches its processor in that network cycle.</summary>
    public void Complete(in Request request, long completion) =>
        simulator.Complete(request, quickness == 1 ? completion * slowness : (completion + quickness - 1) / quickness);
}
