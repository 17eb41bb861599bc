using System.Numerics;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology;

namespace Latticework.Engine.Traffic.Networks;

/// <summary>
/// A wiring as look-up tables. The copies of a network are stacked, so that port p of copy c is c × ports + p.
/// A link is named by the port at which it <i>ends</i>: walking a stage's links in order then meets the offers to one switch together.
/// </summary>
internal sealed class Routes : IShared
{
    private const int ReciprocalBits = 39;
    private readonly long reciprocal;

    public Routes(MultistageWiring wiring, int copies)
    {
        Wiring = wiring;
        Radix = wiring.Radix;
        DigitBits = BitOperations.Log2((uint)Radix - 1) + 1;
        reciprocal = ((1L << ReciprocalBits) + Radix - 1) / Radix;
        DigitMask = (1 << DigitBits) - 1;
        FirstPorts = new int[copies * wiring.Ports];
        for (int port = 0; port < FirstPorts.Length; port++)
        {
            FirstPorts[port] = SwitchOf(port) * Radix;
        }

        Forward = new int[wiring.Stages + 1][];
        Backward = new int[wiring.Stages + 1][];
        for (int gap = 0; gap <= wiring.Stages; gap++)
        {
            Wire(gap, copies);
        }

        ToModule = PackDigits(Backward, wiring.Stages);
        ToSource = PackDigits(Forward, 0);
    }

    public MultistageWiring Wiring { get; }

    public int Radix { get; }

    /// <summary>A route holds the digit of stage s in this many bits, from bit s × DigitBits.</summary>
    public int DigitBits { get; }

    public int DigitMask { get; }

    /// <summary>By port, the first port of its switch.</summary>
    public int[] FirstPorts { get; }

    /// <summary>For the gap before stage s (the last gap is before the modules): from the port on its left to the one on its right.</summary>
    public int[][] Forward { get; }

    /// <summary>The inverse of <see cref="Forward"/>.</summary>
    public int[][] Backward { get; }

    /// <summary>By module, the output to take in each stage.</summary>
    public int[] ToModule { get; }

    /// <summary>By source, the input that its requests use in each stage, and so its replies too.</summary>
    public int[] ToSource { get; }

    /// <summary>Divides by the radix; exact below 2^25.</summary>
    public int SwitchOf(int port) => (int)((port * reciprocal) >> ReciprocalBits);

    public int Digit(int route, int stage) => (route >> (stage * DigitBits)) & DigitMask;

    /// <summary>The bits of a route that decide its links up to and including this stage.</summary>
    public int PrefixMask(int stage) => (1 << ((stage + 1) * DigitBits)) - 1;

    private void Wire(int gap, int copies)
    {
        int ports = Wiring.Ports;
        var forward = Forward[gap] = new int[copies * ports];
        var backward = Backward[gap] = new int[copies * ports];
        for (int port = 0; port < ports; port++)
        {
            int end = Wiring.Follow(gap - 1, port);
            for (int first = 0; first < forward.Length; first += ports)
            {
                forward[first + port] = first + end;
                backward[first + end] = first + port;
            }
        }
    }

    /// <summary>Walks from each terminal to the far side. In these networks the digits met on the way do not depend on where the walk ends.</summary>
    private int[] PackDigits(int[][] wires, int firstGap)
    {
        var routes = new int[Wiring.Ports];
        for (int terminal = 0; terminal < routes.Length; terminal++)
        {
            int port = terminal;
            for (int step = 0; step < Wiring.Stages; step++)
            {
                int stage = firstGap == 0 ? step : firstGap - 1 - step;
                port = wires[firstGap == 0 ? stage : stage + 1][port];
                routes[terminal] |= (port - FirstPorts[port]) << (stage * DigitBits);
            }
        }

        return routes;
    }
}
