using Latticework.Engine.Labs;

namespace Latticework.Engine.Machine.Programs;

/// <summary>A compiled or assembled program, for a machine of one size.</summary>
internal abstract class Executable : IShared
{
    /// <summary>In the order of their addresses.</summary>
    public required SharedVariable[] Variables { get; init; }

    /// <summary>The lines that hold code.</summary>
    public required SourceLine[] Lines { get; init; }

    /// <summary>How many shared words it declares.</summary>
    public required int SharedWords { get; init; }

    /// <summary>The words that do not start at 0. Of two fills of one word, the later holds.</summary>
    public required IReadOnlyList<Fill> Fills { get; init; }

    /// <summary>The place in the source of an instruction.</summary>
    public abstract SourceSpan PlaceOf(int instruction);

    /// <summary>For an inspector: a process's calls, innermost first, and its private values.</summary>
    public abstract IEnumerable<string> Describe(Process process);

    /// <summary>The word that an access names, as the program would.</summary>
    public string NameOf(Access access) => access.Variable < 0 ? $"word {access.Address}" : Variables[access.Variable].NameOf(access.Address);

    public WordType TypeOf(Access access) => access.Variable < 0 ? WordType.Int : Variables[access.Variable].Type;

    /// <summary>An access in words, such as "reads held: 0".</summary>
    /// <param name="earlier">The value that it found, if it has been performed.</param>
    public string Tell(Access access, long? earlier)
    {
        var (name, type) = (NameOf(access), TypeOf(access));
        string operand = Word.Show(access.Operand, type);
        string found = earlier is { } value ? $": {Word.Show(value, type)}" : "";
        string change = earlier is { } old ? $"{found} → {Word.Show(access.ApplyTo(old), type)}" : "";
        return access.Kind switch
        {
            AccessKind.Load => $"reads {name}{found}",
            AccessKind.Touch => "reads from a random module",
            AccessKind.Store => $"writes {name}: {operand}",
            AccessKind.Swap => $"swaps {operand} into {name}{change}",
            AccessKind.Add or AccessKind.RealAdd => $"adds {operand} to {name}{change}",
            AccessKind.Or => $"ors {operand} into {name}{change}",
            AccessKind.And => $"ands {operand} into {name}{change}",
            AccessKind.Min or AccessKind.RealMin => $"lowers {name} to {operand}{change}",
            AccessKind.Max or AccessKind.RealMax => $"raises {name} to {operand}{change}",
            _ => $"sets {name} to {Values.Exact((int)access.Operand)} if it is {Values.Exact(access.Operand >> 32)}{change}",
        };
    }
}

/// <summary>Words from an address on that start at one value.</summary>
internal readonly record struct Fill(int Address, int Count, long Value);

/// <summary>Runs the private code of an executable's processes. One serves all the processes of a run.</summary>
internal abstract class Executor
{
    /// <summary>Why the last process to stop with <see cref="Demand.Fault"/> did: the end of a sentence that begins with the process.</summary>
    public string Fault { get; private set; } = "";

    /// <summary>Gives a new process its first place and values.</summary>
    public abstract void Start(Process process);

    /// <summary>Runs a process on from where it stopped, until it next needs the machine.</summary>
    public abstract Demand Resume(Process process);

    /// <summary>Answers the access, <c>random</c> or <c>clock</c> that a process has stopped for.</summary>
    public abstract void Deliver(Process process, long value);

    protected Demand Fail(Process process, string fault)
    {
        Fault = fault;
        return process.Demand = Demand.Fault;
    }
}
