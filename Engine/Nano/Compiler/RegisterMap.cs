using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

internal enum Use
{
    Constant,
    Port,
    Network,
    Variable,

    /// <summary>A neighbour's value, or the result of <c>any</c>.</summary>
    Copy,
    Local,
    State,
}

/// <summary>What a register is for. Locals that are never live together share one, under the first's name.</summary>
internal sealed record Owner(Use Use, string Name, int Bit, int Bits)
{
    public override string ToString() => Bits == 1 ? Name : $"{Name}.{Bit}";
}

/// <summary>The registers that have a lasting use. All others are temporaries.</summary>
internal sealed class RegisterMap : IShared
{
    public const int Most = 65_536;

    private static readonly string[] NetworkNames = ["out", "north", "east", "south", "west"];

    private readonly List<Owner?> owners = [new(Use.Constant, "0", 0, 1), new(Use.Constant, "1", 0, 1)];
    private readonly Dictionary<Variable, int[]> homes = [];

    /// <summary>Places what the source names, in the order that the manual gives.</summary>
    public RegisterMap(BitProgram program)
    {
        foreach (var port in program.Variables.Where(variable => variable.Port is not null))
        {
            int[] run = [.. Enumerable.Range(port.Port!.Value, port.Type.Bits)];
            string? fault = run[^1] >= Most ? $"lies beyond the limit of {Most} registers"
                : Array.FindIndex(run, IsTaken) is var bit and >= 0 ? $"overlaps {Spelling.Quote(owners[run[bit]]!.Name)} in register {run[bit]}"
                : null;
            homes[port] = fault is null ? Claim(Use.Port, port.Name, run) : throw program.Text.Error($"'{port.Name}' {fault}.", port.Span);
        }

        Network = program.UsesNetwork ? Array.ConvertAll(NetworkNames, name => Claim(Use.Network, name, [FirstFree])[0]) : [];
        foreach (var variable in program.Variables.Where(variable => variable.Port is null))
        {
            int first = FirstFree;
            for (int length = 0; length < variable.Type.Bits;)
            {
                (first, length) = IsTaken(first + length) ? (first + length + 1, 0) : (first, length + 1);
            }

            homes[variable] = first < Most
                ? Claim(Use.Variable, variable.Name, [.. Enumerable.Range(first, variable.Type.Bits)])
                : throw program.Text.Error($"With '{variable.Name}' the variables pass the limit of {Most} registers.", variable.Span);
        }
    }

    /// <summary>Also places what the compiler needs.</summary>
    public RegisterMap(BitProgram program, int states, Liveness liveness, Budget budget)
        : this(program)
    {
        program.Remotes.ForEach(remote => homes[remote.Copy] = Claim(Use.Copy, remote.Copy.Name, [.. Free().Take(remote.Copy.Type.Bits)]));
        State = Claim(Use.State, "state", [.. Free().Take(states == 1 ? 0 : BitOperations.Log2((uint)states) + 1)]);
        var (conflicts, shared) = (liveness.Conflicts(budget), new List<int>());
        foreach (var local in liveness.Lasting)
        {
            budget.Check();
            int[] registers = [.. shared.Except(conflicts[local].SelectMany(other => Find(other) ?? [])).Concat(Free()).Take(local.Type.Bits)];
            shared.AddRange(registers.Where(register => !IsTaken(register)));
            homes[local] = Claim(Use.Local, local.Name, registers);
        }
    }

    /// <summary>Out, north, east, south and west; or none.</summary>
    public int[] Network { get; }

    /// <summary>The state number, from its low bit. A halted controller has the number of states.</summary>
    public int[] State { get; } = [];

    /// <summary>The highest that has an owner, and one.</summary>
    public int Count => owners.Count;

    public int FirstFree { get; private set; } = 2;

    public int[] this[Variable variable] => homes[variable];

    public int[]? Find(Variable variable) => homes.GetValueOrDefault(variable);

    public Owner? OwnerOf(int register) => register >= 0 && register < owners.Count ? owners[register] : null;

    public bool IsTaken(int register) => OwnerOf(register) is not null;

    public string NameOf(int register) => OwnerOf(register)?.ToString() ?? $"r{register}";

    /// <summary>It shows a neighbour's <c>out</c>.</summary>
    public bool IsLink(int register) => OwnerOf(register)?.Use == Use.Network && register != Network[0];

    /// <summary>A register's place in a variable order. The state number comes first in both, so that members' logic stays apart.</summary>
    public long Rank(int register, Order order) => register + ((long)(OwnerOf(register) switch
    {
        { Use: Use.State } => Extents.MostBits,
        { } owner when order == Order.Interleaved => owner.Bit,
        _ => 0,
    }) << 32);

    private IEnumerable<int> Free() => Enumerable.Range(FirstFree, int.MaxValue - FirstFree).Where(register => !IsTaken(register));

    private int[] Claim(Use use, string name, int[] registers)
    {
        foreach (var (bit, register) in registers.Index())
        {
            owners.AddRange(new Owner?[Math.Max(0, register + 1 - owners.Count)]);
            owners[register] ??= new Owner(use, name, bit, registers.Length);
        }

        while (IsTaken(FirstFree))
        {
            FirstFree++;
        }

        return registers;
    }
}
