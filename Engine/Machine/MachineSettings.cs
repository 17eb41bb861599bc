using Latticework.Engine.Labs;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Machine;

internal enum ProcessorKind
{
    Blocking,
    Interleaved,
    Pipelined,
}

internal enum MemoryKind
{
    Network,
    Ideal,
}

internal enum ProgramLanguage
{
    C,
    Epp1,
}

internal enum VerifyKind
{
    None,
    Exhaustive,
    Random,
}

/// <summary>The hardware, whatever program it runs. Times are in processor cycles.</summary>
internal sealed record MachineSettings : IShared
{
    public required int Processors { get; init; }

    public required ProcessorKind Processor { get; init; }

    public int Streams { get; init; } = 1;

    /// <summary>Null for ideal memory. With one processor there are no stages, and only the module's and the link's times count.</summary>
    public NetworkSettings? Network { get; init; }

    public int IdealLatency { get; init; } = 1;

    public double NetworkPeriod { get; init; } = 1;

    public bool Numa { get; init; }

    public double MissRate { get; init; }

    public double DirtyRate { get; init; }

    public int PostedStores { get; init; }

    public long MaxCycles { get; init; }

    public long Seed { get; init; }

    public long Processes => (long)Processors * Streams;

    public int Modules => Network is null || Processors == 1 ? Processors : Network.Ports;

    /// <summary>The least time from starting an access to its completion (Morishita's eq. 1).</summary>
    public int RoundTrip => Network is null
        ? IdealLatency
        : (int)Math.Ceiling(((Processors == 1 ? 0 : 2 * Network.Stages) + Network.MemoryLatency + Network.ReplyLength - 1) * NetworkPeriod);

    /// <summary>The figures that need no run: Morishita's eq. 4, 6 and 8.</summary>
    public void ReportModel(RunResult result)
    {
        result.Set("processes", Processes);
        result.Set("streams", Streams);
        result.Set("roundTripMin", RoundTrip);
        result.Set("modelUtilization", Processor == ProcessorKind.Blocking ? 1 / (1 + (MissRate * RoundTrip)) : null);
        if (Network is not null)
        {
            result.Set("modelMissRatio", Network.MemoryLatency * NetworkPeriod / RoundTrip);
            result.Set("modelMissLimit", 0.75 / ((1 + DirtyRate) * NetworkPeriod * Math.Max(Network.PacketLength, Network.MemoryCycle)));
        }
    }
}
