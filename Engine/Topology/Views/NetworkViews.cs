using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Topology.Views;

/// <summary>What the presenter shows of one run, staged or graph.</summary>
internal abstract class NetworkViews
{
    public const string NetworkView = "network";

    /// <summary>Past this many ports, only what the routes touch is drawn.</summary>
    public const int MostPortsDrawn = 256;

    public const int MostRoutesDrawn = 256;

    public virtual int Phases => 1;

    public abstract IEnumerable<ViewInfo> Views();

    public abstract void Draw(string view, Scene scene);

    public abstract void Read(Readout readout, RunResult metrics);

    public abstract ElementInfo? Describe(Hit hit);

    public abstract void Handle(Gesture gesture, Reaction reaction);
}
