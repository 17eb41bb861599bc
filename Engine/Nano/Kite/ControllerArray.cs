using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>The controllers' registers, their network, and the flags in which the control unit gathers global ORs.</summary>
internal sealed class ControllerArray(Compilation code, Grid grid) : IVariables
{
    private readonly bool[] flags = new bool[code.Flags];

    public Planes Planes { get; } = new(grid, code.Registers);

    public int[] Read(Variable variable) => Planes.Read(code.Map[variable], variable.Type.Signed);

    public void Write(Variable variable, int[] values) => Planes.Write(code.Map[variable], values);

    public long[] ValuesOf(Variable variable) => Array.ConvertAll(Read(variable), value => variable.Type.Wrap(value));

    public long ValueOf(Variable variable, int controller) => variable.Type.Wrap(Number(code.Map[variable], controller));

    /// <summary>The number of states, once it has halted. A program of one state does not record that.</summary>
    public int StateOf(int controller) => (int)Number(code.Map.State, controller);

    public long Sum(Variable variable) =>
        code.Map[variable].Select((register, bit) => (Planes.Ones(register) << bit) * (variable.Type.Signed && bit == variable.Type.Bits - 1 ? -1 : 1)).Sum();

    /// <summary>The register that a SITE tests, now that the control unit has taken its branch.</summary>
    public int TestOf(Site site) => site.Flag is { } flag ? (flags[flag] ? 1 : 0) : site.If;

    /// <summary>Broadcasts a part of a block.</summary>
    public void Execute(CodeBlock block, int from, int to)
    {
        if (from == 0)
        {
            Array.Clear(flags);
        }

        int done = from;
        foreach (var poll in block.Polls)
        {
            if (poll.Position <= to && (poll.Position > from || from == 0))
            {
                Broadcast(block, done, done = poll.Position);
                flags[poll.Flag] = flags[poll.Flag] || Planes.Any(poll.Register);
            }
        }

        Broadcast(block, done, to);
    }

    /// <summary>The meta state that the flags pick after a block, or null when every controller has halted.</summary>
    public SimdMeta? Next(SimdMeta meta)
    {
        var automaton = code.Automaton;
        if (code.Map.State.Length == 0)
        {
            return meta.Successors.Count > 0 ? meta : null;
        }

        Span<int> occupied = stackalloc int[automaton.Graph.States.Count];
        int count = 0;
        for (int state = 0; state < occupied.Length; state++)
        {
            occupied[count] = state;
            count += flags[state] ? 1 : 0;
        }

        return count == 0 ? null : automaton.Conversion.Next(meta, occupied[..count]);
    }

    private long Number(int[] word, int controller) => word.Select((register, bit) => Planes.Bit(register, controller) ? 1L << bit : 0).Sum();

    private void Broadcast(CodeBlock block, int from, int to)
    {
        var sites = block.Sites.AsSpan(from..to);
        if (block.IsLocal)
        {
            Planes.Execute(sites);
            return;
        }

        foreach (var site in sites)
        {
            for (int link = 1; link < code.Map.Network.Length; link++)
            {
                if (code.Map.Network[link] is var register && (register == site.If || register == site.Then || register == site.Else))
                {
                    var (east, south) = BitBinder.Directions.GetAt(link - 1).Value;
                    Planes.Receive(register, code.Map.Network[0], east, south);
                }
            }

            Planes.Execute([site with { If = TestOf(site) }]);
        }
    }
}
