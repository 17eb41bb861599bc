using System.Runtime.CompilerServices;
using System.Text;
using Latticework.Cluster;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Web.Cli;

/// <summary>One call of <c>latticework sweep</c>, on this machine's cores or on a cluster.</summary>
internal sealed class SweepJob(string path, SweepOrder order)
{
    private const int MostPoints = 1_000_000;

    /// <summary>If none of this many points, spread over the sweep, can be read, the design is wrong and not the points.</summary>
    private const int TrialPoints = 256;

    private readonly RememberedFiles files = new(DesignFiles.OnDisk(path));

    public required int Threads { get; init; }

    public required string? CsvPath { get; init; }

    public required string? PlotPath { get; init; }

    public required IReadOnlyList<string> Metrics { get; init; }

    public required string? Cluster { get; init; }

    public int Run()
    {
        try
        {
            var experiment = order.Open(Catalog.Default, files);
            Check(experiment);
            using var output = new SweepOutput(CsvPath, order, experiment, files);
            Measure(experiment, output);
            return Conclude(output.Table);
        }
        catch (DesignException problem)
        {
            DiagnosticPrinter.Print(problem.Diagnostics, files, Path.GetDirectoryName(path) ?? "", Console.Error);
            return ExitStatus.Wrong;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return ExitStatus.Refuse($"The sweep cannot be written: {problem.Message}");
        }
    }

    private static void Check(Experiment experiment)
    {
        if (experiment.Axes.Count == 0 || experiment.Count > MostPoints)
        {
            throw new DesignException(experiment.Axes.Count == 0
                ? "There is nothing to sweep. Give --vary KEY=VALUES or --seeds N."
                : $"The sweep has more than the limit of {MostPoints} points.");
        }

        DesignException? first = null;
        long trials = Math.Min(TrialPoints, experiment.Count);
        for (long trial = 0; trial < trials; trial++)
        {
            try
            {
                experiment.Read((int)(trial * experiment.Count / trials), Budget.Unlimited);
                return;
            }
            catch (DesignException problem)
            {
                first ??= problem;
            }
        }

        throw first!;
    }

    private void Measure(Experiment experiment, SweepOutput output)
    {
        using var work = new LongWork();
        if (output.Notice is { } notice)
        {
            work.Say(notice);
        }

        int[] points = [.. Enumerable.Range(0, (int)experiment.Count).Where(point => !output.Table.Has(point))];
        int finished = 0;
        void Take(SweepRow row) => work.WithoutInterruption(() =>
        {
            output.Add(row);
            work.Label = $"{output.Table.Rows.Count} of {experiment.Count}";
            work.Budget.Report((double)++finished / points.Length);
        });

        if (Cluster is null)
        {
            Cores.Share(
                points.Length, Threads, job => Take(experiment.Run(points[job], work.Budget.Part(_ => work.Budget.Report((double)finished / points.Length)))));
        }
        else if (points.Length > 0)
        {
            Dispatch(Cluster, points, Take, work.Say);
        }

        work.Wipe();
        work.WithoutInterruption(output.Finish);
    }

    /// <summary>A method of its own, so that no assembly of the cluster loads until it is called.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Dispatch(string connection, int[] points, Action<SweepRow> take, Action<string> say) =>
        new Dispatcher(order, files, take, say).RunAsync(connection, points).GetAwaiter().GetResult();

    private int Conclude(SweepTable table)
    {
        var failed = table.Rows.Where(row => row.Error is not null).ToList();
        if (failed.Count == table.Rows.Count)
        {
            return ExitStatus.Refuse($"Every point failed. The first says: {failed[0].Error}");
        }

        if (failed.Count > 0)
        {
            Console.Error.WriteLine(TextTable.Printable($"warning: {failed.Count} of {table.Rows.Count} points failed. The first says: {failed[0].Error}"));
        }

        return PlotPath is not null && ExportFile.Write(Exporter.Svg, Encoding.UTF8.GetBytes(table.Figure(Metrics)), PlotPath) is [var problem]
            ? ExitStatus.Refuse(problem.Message)
            : ExitStatus.Ran;
    }
}
