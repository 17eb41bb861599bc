using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology;

/// <summary>Works everything out at once. Its ticks only say how much of the routing the picture shows.</summary>
internal abstract class TopologyRun(TopologyPlan plan, Budget budget) : Run
{
    private long? tick;

    public TopologyPlan Plan => plan;

    public Budget Budget => budget;

    /// <summary>A row of metrics for each entry of <c>compare</c>.</summary>
    public Table? Compared { get; } = plan.Comparison?.Measure(budget);

    public override long Tick => tick ?? Length;

    public override bool Done => Tick == Length;

    public override void Step() => tick = Tick + 1;

    public override bool TrySeek(long tick)
    {
        this.tick = tick;
        return true;
    }

    public RunResult Metrics()
    {
        var result = new RunResult();
        SetMetrics(result);
        return result;
    }

    public override void Report(RunResult result)
    {
        SetMetrics(result);
        AddTables(result);
        if (Compared is not null)
        {
            result.Tables["compare"] = Compared;
        }
    }

    public override void Export(string format, Stream output)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true) { NewLine = "\n" };
        if (format == "dot")
        {
            Drawing().WriteDot(writer);
        }
        else
        {
            Drawing().WriteGraphMl(writer);
        }
    }

    protected abstract void Measure(RunResult result);

    protected abstract void AddTables(RunResult result);

    protected abstract ExportedGraph Drawing();

    private void SetMetrics(RunResult result)
    {
        var settings = plan.Settings;
        result.Set("network", Key.Word(plan.Kind));
        result.Set("size", plan.Size);
        Measure(result);
        if (settings.Has(TopologyKeys.CycleNs))
        {
            double cycle = settings.Get(TopologyKeys.CycleNs);
            double rate = settings.Has(TopologyKeys.LinkBits) ? 1000.0 * settings.Get(TopologyKeys.LinkBits) / cycle : double.NaN;
            double data = settings.Get(TopologyKeys.DataBits);
            result.Set("transitNs", result.Number("meanDistance") * settings.Get(TopologyKeys.StageCycles) * cycle);
            result.Set("linkMbps", rate);
            result.Set("effectiveMbps", rate * data / (data + settings.Get(TopologyKeys.OverheadBits)));
        }
    }
}
