using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

internal sealed class StagedPlan : TopologyPlan
{
    public StagedPlan(Settings settings, List<Diagnostic> diagnostics)
        : base(settings)
    {
        Network = Build(settings, Kind, ReadSize(settings));
        Surveys.CheckLimit(settings, Size);
        Faults = StagedFaults.Read(settings, Network);
        Partitions = Partitioning.Read(settings, Network.Stages);
        Requests = Request.Read(settings, Size, (port, what) => (int)port.AsInteger(what, 0, Size - 1));
        IsExercise = settings.Get(TopologyKeys.Exercise);
        if (Network is BoxNetwork boxes)
        {
            Hand = HandSetting.Read(settings, boxes, diagnostics) ?? (IsExercise ? HandSetting.Straight(boxes) : null);
        }

        if (Requests is not null)
        {
            CheckRequests(Requests, diagnostics);
        }
    }

    public StagedNetwork Network { get; }

    public StagedFaults Faults { get; }

    public HandSetting? Hand { get; }

    public bool IsExercise { get; }

    public override int Size => Network.Size;

    public bool NeedsOneToOne => Kind is NetworkKind.Benes or NetworkKind.Clos || Kind.IsPlusMinus();

    public override Run Start(RunOptions options) => new StagedRun(this, options);

    /// <summary>A route, as yet without a path, for each request and destination.</summary>
    public StagedRoute[]? NewRoutes() => Requests?
        .SelectMany((request, number) => request.Destinations.Select(destination =>
            new StagedRoute(number, request.Source, destination, Partitions?[request.Source]?.Confine(destination) ?? destination)))
        .ToArray();

    private static StagedNetwork Build(Settings settings, NetworkKind kind, int size)
    {
        int radix = kind == NetworkKind.Crossbar ? size : settings.Get(TopologyKeys.Radix);
        var (dilation, copies) = (settings.Get(TopologyKeys.Dilation), settings.Get(TopologyKeys.Copies));
        bool byStage = settings.Get(TopologyKeys.Control) == SwitchControl.Stage;
        return kind switch
        {
            _ when dilation > 1 && copies > 1 => throw settings.Error(TopologyKeys.Copies, "Only one of 'dilation' and 'copies' may be more than 1."),
            NetworkKind.Clos => new ClosNetwork(size, radix, settings.Get(TopologyKeys.Middle, radix)),
            _ when kind.IsPlusMinus() => new PlusMinusNetwork(kind, int.Log2(size)) { StageControl = byStage },
            _ => new BoxNetwork(kind, radix, MultistageWiring.StagesFor(size, radix)!.Value) { Dilation = dilation, Copies = copies, StageControl = byStage },
        };
    }

    private void CheckRequests(Request[] requests, List<Diagnostic> diagnostics)
    {
        if (NeedsOneToOne && Request.Clash(requests) is { } clash)
        {
            throw Settings.Error(TopologyKeys.Routes, $"On {Key.Word(Kind)} the 'routes' must be one-to-one, but {clash}.");
        }

        if (Network.StageControl && Array.Find(requests, request => request.Destinations.Length > 1) is { } broadcast)
        {
            throw Settings.Error(TopologyKeys.Routes, $"With 'control: stage' the 'routes' can have no broadcast, but {broadcast.Source} makes one.");
        }

        if (Partitions is not null)
        {
            Partitioning.Check(Settings, requests, (source, destination) => Partitions[source]?.Confine(destination), diagnostics);
        }
    }
}
