using System.Diagnostics.CodeAnalysis;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Engine.Labs;

/// <summary>A result and, where a format was asked for and the design ran, the file to write.</summary>
public sealed record Outcome(RunResult Result, ExportInfo? Export = null, byte[]? Exported = null);

/// <summary>Runs a design from its files to its result, as the command line, the API and the workbench all do.</summary>
public sealed class Runner(Catalog catalog)
{
    /// <summary>What is wrong with the design comes back in the result's diagnostics.</summary>
    /// <param name="export">The id of a format to write as well.</param>
    /// <param name="hidden">See <see cref="RunOptions.Hidden"/>.</param>
    /// <exception cref="OperationCanceledException">The budget was cancelled.</exception>
    public Outcome Run(
        DesignFiles files, IReadOnlyList<Override>? overrides = null, Budget? budget = null, string? export = null, IReadOnlySet<string>? hidden = null)
    {
        var result = new RunResult();
        overrides ??= [];
        budget ??= Budget.Unlimited;
        try
        {
            var identified = catalog.Identify(files.Main, files.ReadBytes(files.Main), overrides);
            result.Lab = identified.Lab.Id;
            var format = export is null ? null : Exporter.Find(identified.Lab, export);
            var reading = Reading.Of(identified, files, overrides, budget);
            var options = new RunOptions(budget, Watched: format?.Id == Exporter.Svg.Id, format?.Id) { Hidden = hidden ?? new HashSet<string>() };
            var run = Finish(reading, options, result);
            return new Outcome(result, format, format is null ? null : Exporter.Write(format, reading.Lab, run, result));
        }
        catch (Exception problem) when (IsUsers(problem, out var diagnostics))
        {
            result.Diagnostics.AddRange(diagnostics);
            return new Outcome(result);
        }
    }

    /// <summary>Runs the plan and its sweep to their ends, on all cores, and fills in the result.</summary>
    /// <param name="points">Is given each point's result as it finishes.</param>
    public static Run Finish(Reading reading, RunOptions options, RunResult result, SweepResults? points = null)
    {
        Run? run = null;
        void RunAsWritten(Budget budget)
        {
            run = reading.Plan.Start(options with { Budget = budget });
            run.RunToEnd(budget);
            run.Report(result);
        }

        result.Lab = reading.Lab.Id;
        result.Diagnostics.AddRange(reading.Input.Diagnostics);
        if (reading.Sweep is { } sweep)
        {
            points ??= new SweepResults(sweep);
            sweep.Run(points, options.Budget, alongside: RunAsWritten);
            points.Report(result);
            reading.Plan.Conclude(result.Tables[Sweep.Key.Name], result);
        }
        else
        {
            RunAsWritten(options.Budget);
        }

        return run!;
    }

    /// <summary>Whether an exception is the design's fault and not the program's, and what to tell the user then.</summary>
    public static bool IsUsers(Exception problem, [NotNullWhen(true)] out IReadOnlyList<Diagnostic>? diagnostics)
    {
        diagnostics = problem switch
        {
            DesignException wrong => wrong.Diagnostics,
            OutOfMemoryException => [Diagnostic.Error("The design needs more memory than this machine has.")],
            InsufficientExecutionStackException => [Diagnostic.Error("The design is nested too deeply.")],
            _ => null,
        };
        return diagnostics is not null;
    }
}
