using Latticework.Engine.Labs.Sweeps;
using Orleans.Concurrency;

namespace Latticework.Cluster;

[Reentrant]
internal sealed class WorkerGrain(Shift shift) : Grain, IWorkerGrain
{
    public Task<Greeting> GreetAsync() => Task.FromResult(new Greeting(SweepOrder.EngineVersion, Own().Jobs));

    public Task<News> AttendAsync(Assignment assignment, int point) => Own().AttendAsync(assignment, point);

    public Task SupplyAsync(Guid sweep, string name, Immutable<byte[]?> content)
    {
        Own().Supply(sweep, name, content.Value);
        return Task.CompletedTask;
    }

    /// <summary>Orleans would revive a lost worker's grain on another silo, whose cores are taken.</summary>
    private Shift Own()
    {
        if (this.GetPrimaryKeyString() == GrainContext.Address.SiloAddress!.ToParsableString())
        {
            return shift;
        }

        DeactivateOnIdle();
        throw new InvalidOperationException("That worker has left the cluster.");
    }
}
