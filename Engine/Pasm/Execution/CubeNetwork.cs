using System.Numerics;
using Latticework.Engine.Pasm.Assembly;

namespace Latticework.Engine.Pasm.Execution;

/// <summary>Two words that want one link.</summary>
internal sealed record Conflict(int First, int Second, int Stage, int Link);

/// <summary>The generalized cube, and each PE's registers on it (section IV).</summary>
internal sealed class CubeNetwork(int pes)
{
    public const int Nobody = -1;
    private const int SettlingClocks = 2;

    private readonly ushort[] settings = new ushort[pes];
    private readonly ushort[] outgoing = new ushort[pes];
    private readonly int[] arrived = [.. Enumerable.Repeat(Nobody, pes)];
    private readonly int[] users = new int[pes];
    private bool sending;

    public int Stages => BitOperations.Log2((uint)pes);

    /// <summary>By sender, where the last transfer took its word.</summary>
    public int[] Destinations { get; } = [.. Enumerable.Repeat(Nobody, pes)];

    public Conflict? Conflict { get; private set; }

    /// <summary>The PEs are in MIMD mode.</summary>
    public bool Closed { get; set; }

    public static string Name(Port port) => port.ToString().ToUpperInvariant();

    /// <summary>The link that a word is on after a stage. Stages count down to 0.</summary>
    public static int Link(int source, int destination, int stage) => ((destination >> stage) << stage) | (source & ((1 << stage) - 1));

    public uint Read(int pe, Port port)
    {
        switch (Open(port))
        {
            case Port.DtrOut:
                int word = arrived[pe];
                arrived[pe] = Nobody;
                return word != Nobody
                    ? (uint)word
                    : throw new ProcessorFault("nothing has come to DTROUT since it was last read, so the PE would wait for ever");
            default:
                return port switch { Port.NetSet => settings[pe], Port.DtrIn => outgoing[pe], Port.PeId => (uint)pe, _ => 0 };
        }
    }

    /// <returns>The clocks that the write adds.</returns>
    public int Write(int pe, Port port, ushort value)
    {
        switch (Open(port))
        {
            case Port.NetSet:
                settings[pe] = value;
                return SettlingClocks;
            case Port.DtrIn:
                outgoing[pe] = value;
                return 0;
            case Port.NetGo:
                if (!sending)
                {
                    Array.Fill(Destinations, Nobody);
                }

                (sending, Destinations[pe]) = (true, settings[pe] & (pes - 1));
                return SettlingClocks;
            default:
                throw new ProcessorFault($"{Name(port)} can only be read");
        }
    }

    /// <summary>Carries the words that the instruction just done has sent, unless there is a <see cref="Conflict"/>.</summary>
    /// <returns>Whether it sent any.</returns>
    public bool Transfer()
    {
        if (!sending)
        {
            return false;
        }

        sending = false;
        for (int stage = Stages - 1; stage >= 0 && Conflict is null; stage--)
        {
            Conflict = ConflictAt(stage);
        }

        for (int pe = 0; pe < pes && Conflict is null; pe++)
        {
            if (Destinations[pe] != Nobody)
            {
                arrived[Destinations[pe]] = outgoing[pe];
            }
        }

        return true;
    }

    private Conflict? ConflictAt(int stage)
    {
        Array.Fill(users, Nobody);
        for (int pe = 0; pe < pes; pe++)
        {
            if (Destinations[pe] == Nobody)
            {
                continue;
            }

            int link = Link(pe, Destinations[pe], stage);
            if (users[link] != Nobody)
            {
                return new Conflict(users[link], pe, stage, link);
            }

            users[link] = pe;
        }

        return null;
    }

    private Port Open(Port port) =>
        Closed && port != Port.PeId ? throw new ProcessorFault("the network cannot be used in MIMD mode, between 'mimd' and 'simd'") : port;
}
