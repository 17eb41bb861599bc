using Latticework.Engine.Mesh.Routers;

namespace Latticework.Engine.Mesh.Sources;

/// <summary>Plays a trace, and notes what became of its first messages. A message's tag is the index of its line.</summary>
internal sealed class TraceSource : MessageSource
{
    private const int MostReported = 100_000;

    private readonly Trace trace;
    private readonly List<int>?[] paths;

    /// <summary>By line, or 0 for a message that has not arrived.</summary>
    private readonly long[] latencies;
    private int played;

    public TraceSource(MeshPlan plan, Fabric fabric, Measurements measurements)
        : base(plan, fabric, measurements)
    {
        trace = plan.Workload.Trace!;
        latencies = new long[Math.Min(trace.Lines.Count, MostReported)];
        paths = fabric.Paths = new List<int>?[latencies.Length];
    }

    public override bool IsSpent => played == trace.Lines.Count;

    public override long NextBusyCycle(long now) => IsSpent ? now : trace.Lines[trace.ByAge[played]].Cycle;

    public override void Receive(in Message message, long now)
    {
        if (message.Tag < latencies.Length)
        {
            latencies[message.Tag] = now - message.Created;
        }
    }

    public override void Create(long now)
    {
        for (; !IsSpent && trace.Lines[trace.ByAge[played]] is var line && line.Cycle == now; played++)
        {
            if (trace.ByAge[played] < paths.Length)
            {
                paths[trace.ByAge[played]] = [line.Source];
            }

            Send(now, line.Source, line.Destination, line.Length, trace.ByAge[played]);
        }
    }

    public void Report(Table messages)
    {
        for (int index = 0; index < latencies.Length; index++)
        {
            var (line, arrived) = (trace.Lines[index], latencies[index] > 0);
            messages.Add(
                line.Cycle, line.Source, line.Destination, line.Length, arrived, arrived ? latencies[index] : null, paths[index]?.ToArray() ?? [line.Source]);
        }
    }
}
