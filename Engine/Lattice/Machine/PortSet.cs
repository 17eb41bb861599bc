using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Machine;

/// <summary>A PE's ports, by number from 1: their channels, the timing of reads and writes, and what the PE waits for. Port 0 is <c>null</c>.</summary>
internal sealed class PortSet
{
    private readonly PeSetup setup;
    private readonly PhaseRun phase;
    private readonly Channel?[] inward;
    private readonly Channel?[] outward;
    private int awaitedPort;
    private long busFreeAt;

    public PortSet(Processor owner, PhaseRun phase)
    {
        (setup, this.phase) = (owner.Setup, phase);
        inward = new Channel?[setup.Code.Ports.Length + 1];
        outward = new Channel?[inward.Length];
        for (var port = 1; port < inward.Length; port++)
        {
            if (phase.Plan.Wiring.EndOf(setup.Pe, NameOf(port)) is var end and >= 0)
            {
                var (leaving, coming) = (phase.Channels[end], phase.Channels[end ^ 1]);
                (leaving.Writer, coming.Reader) = (owner, owner);
                outward[port] = leaving.Wire is { Pad: > 0, Out: null } ? null : leaving;
                inward[port] = coming.Wire is { Pad: > 0, In: null } ? null : coming;
            }
        }
    }

    /// <summary>The channel of the last read or write that had to wait.</summary>
    public Channel? Awaited { get; private set; }

    /// <summary>The tick at which to try that again, or <see cref="Processor.Never"/> where it is up to the peer.</summary>
    public long RetryAt { get; private set; }

    public string AwaitedName => NameOf(awaitedPort);

    /// <summary>The PE at the other end of <see cref="Awaited"/>; negative for a pad.</summary>
    public int AwaitedPeer
    {
        get
        {
            var (grid, cells) = (phase.Plan.Grid, Awaited!.Wire.Cells);
            return grid.PeAt(grid.PeAt(cells[0]) == setup.Pe ? cells[^1] : cells[0]);
        }
    }

    public string NameOf(int port) => port == 0 ? "null" : setup.Code.Ports[port - 1];

    /// <summary>The type of what has arrived at a port and is next.</summary>
    public XxType? Peek(int port) => port == 0 ? null : Connected(inward, port).Arrived(phase.Now)?.Type;

    public void ClearEos(int port)
    {
        if (Peek(port) == XxType.Eos)
        {
            inward[port]!.Take(phase.Now);
        }
    }

    /// <summary>Takes the next value, or returns false to wait for it.</summary>
    public bool TryRead(int port, out double value)
    {
        var channel = Connected(inward, port);
        if (channel.Arrived(phase.Now) is not { } datum)
        {
            value = 0;
            return Wait(channel, port, channel.NextArrival());
        }

        value = datum.Type == XxType.Eos ? throw new CrashException($"read an EOS from port '{NameOf(port)}'") : datum.Value;
        channel.Take(phase.Now);
        return true;
    }

    /// <summary>Sends a value, or returns false to wait for room or for the bus.</summary>
    public bool TryWrite(int port, Datum datum)
    {
        var (channel, now) = (Connected(outward, port), phase.Now);
        var startsAt = busFreeAt > now ? busFreeAt : channel.RoomAt(now, datum.Bytes, phase.Timing.BufferSize);
        if (startsAt > now)
        {
            return Wait(channel, port, startsAt);
        }

        channel.Put(new Parcel(datum, now, Dispatch(channel.Wire)));
        phase.CountMessage(toPad: channel.Stream is not null);
        return true;
    }

    /// <summary>The tick at which a value written now arrives. On the polled bus the PE's next write waits until then.</summary>
    private long Dispatch(Wire wire)
    {
        var timing = phase.Timing;
        var ready = phase.Now + timing.IoTicks;
        if (timing.Interconnect == Interconnect.Chip)
        {
            return ready + ((long)timing.SwitchTicks * wire.Switches);
        }

        var round = phase.Plan.Grid.Pes;
        var untilVisit = (((setup.Pe - ready - timing.PollStart) % round) + round) % round;
        return busFreeAt = ready + untilVisit + 1;
    }

    private bool Wait(Channel channel, int port, long until)
    {
        (Awaited, awaitedPort, RetryAt) = (channel, port, until);
        return false;
    }

    private Channel Connected(Channel?[] channels, int port) => channels[port] ?? throw Unconnected(port, channels == inward ? "input" : "output");

    private CrashException Unconnected(int port, string direction) => new(phase.Plan.Wiring.EndOf(setup.Pe, NameOf(port)) < 0
        ? $"port '{NameOf(port)}' has no wire"
        : $"port '{NameOf(port)}' leads to a pad with no {direction} stream");
}
