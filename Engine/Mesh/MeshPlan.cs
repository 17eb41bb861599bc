using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Mesh.BookSim;
using Latticework.Engine.Mesh.Models;
using Latticework.Engine.Mesh.Routers;
using Latticework.Engine.Mesh.Sources;

namespace Latticework.Engine.Mesh;

internal sealed class MeshPlan : Plan
{
    private Prediction? prediction;
    private ChannelLoads? loads;

    public MeshPlan(Settings settings, Budget budget)
    {
        Settings = settings;
        Network = NetworkSettings.Read(settings);
        Workload = WorkloadSettings.From(settings, Network, budget);
        Routes = new Routes(Network);
        Destinations = Workload.Kind == WorkloadKind.Trace ? null : new Destinations(Network.Grid, Workload);
        var method = settings.Get(MeshKeys.Approach);
        string? obstacle = MeanValueAnalysis.Obstacle(Network, Workload, Destinations);
        (Simulates, HasModel) = (method != Method.Model, method != Method.Simulation && obstacle is null);
        if (!Simulates && !HasModel)
        {
            throw settings.Error(MeshKeys.Approach, $"'method: model' needs {obstacle}.");
        }
    }

    /// <summary>With any BookSim configuration already translated.</summary>
    public Settings Settings { get; }

    /// <summary>Set where the main file is BookSim's.</summary>
    public Configuration? MainConfiguration { get; init; }

    public NetworkSettings Network { get; }

    public WorkloadSettings Workload { get; }

    public Routes Routes { get; }

    /// <summary>Null for a trace.</summary>
    public Destinations? Destinations { get; }

    public bool Simulates { get; }

    public bool HasModel { get; }

    /// <summary>The model's answer, once somebody has asked for it.</summary>
    public Prediction? Solved => prediction;

    /// <summary>Null for a trace.</summary>
    public ChannelLoads? Loads => Destinations is null ? null : loads ??= new ChannelLoads(Routes, Destinations);

    public double? ZeroLoadLatency => Workload.Kind == WorkloadKind.Open ? Network.Delays.LoneLatency(Loads!.MeanDistance, Workload.Length) : null;

    public double? Capacity => Workload.Kind == WorkloadKind.Open && Network.IsOrdered ? 1 / Loads!.Busiest : null;

    public Prediction? Predict(Budget budget) => HasModel ? prediction ??= new MeanValueAnalysis(Routes, Workload, Destinations!).Solve(budget) : null;

    public override Run Start(RunOptions options) => new MeshRun(this, options);
}
