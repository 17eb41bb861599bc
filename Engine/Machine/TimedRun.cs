using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Machine.Views;

namespace Latticework.Engine.Machine;

/// <summary>A program on its machine, cycle by cycle. The tick is the cycle last run.</summary>
internal sealed class TimedRun : MachineRun
{
    /// <summary>A watched run shows every cycle of a pause this short, since its pipelines still move.</summary>
    private const int LongestShownPause = 32;

    /// <summary>How much work, in cycles times processors, goes into finding the length of a watched run before it starts.</summary>
    private const int Rehearsal = 1 << 17;

    private readonly RunOptions options;
    private readonly long? length;

    public TimedRun(MachinePlan plan, RunOptions options)
        : base(plan)
    {
        this.options = options;
        length = options is { Watched: true, Export: null } ? Rehearse(plan.Workload!, options.Budget) : null;
        Simulator = new Simulator(plan.Workload!, options);
        Simulator.RunCycle(0);
    }

    public Simulator Simulator { get; }

    public override long Tick => Simulator.Now;

    public override long Length => Done ? Tick
        : length ?? Math.Min(Plan.Machine.MaxCycles, (long)System.Numerics.BitOperations.RoundUpToPowerOf2((ulong)Math.Max(1000, Tick * 5 / 4)));

    public override bool Done => Simulator.Ending is not null;

    public override bool CanCopy => true;

    public override (string Title, Action<Budget> Work)? Afterwork =>
        Plan.Baseline is { IsKnown: false } baseline ? ("Running the baseline", baseline.Find) : null;

    public override void Step() => Simulator.RunCycle(Simulator.NextCycle() is var next && next - Tick > LongestShownPause ? next : Tick + 1);

    public override void RunToEnd(Budget budget) => Simulator.RunToEnd(budget);

    public override void Report(RunResult result)
    {
        var report = new TimedReport(Simulator, result);
        report.WriteMetrics();
        if (Plan.Baseline is { } baseline && Simulator.Ending!.Verdict == Verdict.Finished)
        {
            baseline.Find(options.Budget);
            double? speedup = baseline.Cycles / (double)Tick;
            result.Set("baselineCycles", baseline.Cycles);
            result.Set("speedup", speedup);
            result.Set("efficiency", speedup / Plan.Machine.Processors);
            if (baseline.Cycles is null)
            {
                result.Diagnostics.Add(Diagnostic.Warning("There is no speed-up, since the 'baseline' on one processor does not finish."));
            }
        }

        Plan.Machine.ReportModel(result);
        result.Set("linearSpeedup", Plan.Baseline is null ? null : Plan.Machine.Processors);
        report.WriteTables();
        result.Diagnostics.InsertRange(0, Simulator.Ending!.Warnings);
    }

    public override void Export(string format, Stream output)
    {
        if (format == MachineLab.TraceExport.Id)
        {
            Simulator.Memory.Trace!.Write(output);
        }
        else if (format == MachineLab.ChromeTraceExport.Id)
        {
            ChromeTrace.Write(Simulator, output);
        }
        else
        {
            WritePicture(TimedViews.LanesView, output);
        }
    }

    private static long? Rehearse(Workload workload, Budget budget)
    {
        var simulator = new Simulator(workload, new RunOptions(budget));
        for (long work = workload.Machine.Processes; work < Rehearsal && simulator.Ending is null; work += workload.Machine.Processors)
        {
            simulator.RunCycle(simulator.NextCycle());
        }

        return simulator.Ending?.Cycle;
    }
}
