using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Machine;

/// <summary>A timed run, a verification, or the model alone.</summary>
internal abstract class MachineRun(MachinePlan plan) : Run
{
    public MachinePlan Plan => plan;

    public override void Export(string format, Stream output)
    {
        if (format != Exporter.Svg.Id)
        {
            throw new DesignException($"The export '{format}' needs a timed run: set 'verify' to none, and 'maxCycles' above 0.");
        }

        WritePicture(null, output);
    }

    protected void WritePicture(string? view, Stream output) =>
        output.Write(System.Text.Encoding.UTF8.GetBytes(Exporter.Picture(new MachineLab(), this, view)));
}

/// <summary>A design with <c>maxCycles: 0</c>.</summary>
internal sealed class ModelRun(MachinePlan plan) : MachineRun(plan)
{
    public override long Tick => 0;

    public override long Length => 0;

    public override bool Done => true;

    public override void Step() => throw new InvalidOperationException("There is no cycle to run.");

    public override void Report(RunResult result) => Plan.Machine.ReportModel(result);
}
