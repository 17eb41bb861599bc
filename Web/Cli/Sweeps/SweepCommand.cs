using System.CommandLine;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Web.Cli;

/// <summary><c>latticework sweep</c>: its options.</summary>
internal static class SweepCommand
{
    private const int MostSeeds = 100_000;
    private const int MostJobs = 1024;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The design's main file." };
        var vary = new Option<string[]>("--vary")
        {
            Description = "A key or parameter and its values: a,b,c or from:to:step. May be repeated. [default: the design's own sweep]",
            HelpName = "KEY=VALUES",
            AllowMultipleArgumentsPerToken = true,
        };
        var set = RunCommand.SetOption();
        var seeds = new Option<int?>("--seeds") { Description = "Run each point with this many seeds, from the design's up.", HelpName = "N" };
        var jobs = JobsOption();
        var output = new Option<string>("--out") { Description = "Write rows here as they finish, and resume if interrupted.", HelpName = "FILE.csv" };
        var plot = new Option<string>("--plot") { Description = "Also draw the curves, with error bars.", HelpName = "FILE.svg" };
        var metric = new Option<string[]>("--metric") { Description = "A metric to draw. May be repeated.", HelpName = "NAME" };
        var cluster = ClusterOption();
        var command = new Command("sweep", "Run a design at every combination of some values, and write a CSV.")
        {
            file, vary, set, seeds, jobs, output, plot, metric, cluster,
        };
        command.SetAction(call =>
        {
            string path = call.GetRequiredValue(file);
            var order = new SweepOrder(Path.GetFileName(path), call.GetValue(set) ?? [], call.GetValue(vary) ?? [], call.GetValue(seeds));
            var job = new SweepJob(path, order)
            {
                Threads = call.GetValue(jobs) ?? Environment.ProcessorCount,
                CsvPath = call.GetValue(output),
                PlotPath = call.GetValue(plot),
                Metrics = call.GetValue(metric) ?? [],
                Cluster = call.GetValue(cluster),
            };
            return Mistake(path, order, job) is { } mistake ? ExitStatus.Refuse(mistake) : job.Run();
        });
        return command;
    }

    public static Option<int?> JobsOption() => new("--jobs") { Description = "Points to run at once. [default: one a core]", HelpName = "N" };

    public static Option<string> ClusterOption() =>
        new("--cluster") { Description = "The Redis server at which a cluster's workers meet, such as 127.0.0.1:6379.", HelpName = "CONNECTION" };

    public static string? JobsMistake(int jobs) => jobs is < 1 or > MostJobs ? $"--jobs must be from 1 to {MostJobs}." : null;

    private static string? Mistake(string path, SweepOrder order, SweepJob job) => RunCommand.Mistake(path, order.Set) ?? job switch
    {
        _ when Array.Find(order.Vary, axis => axis.IndexOf('=') < 1) is { } wrong => $"--vary takes KEY=VALUES, not {Spelling.Quote(wrong)}.",
        _ when order.Seeds is < 1 or > MostSeeds => $"--seeds must be from 1 to {MostSeeds}.",
        { PlotPath: null, Metrics.Count: > 0 } => "--metric needs --plot FILE.svg.",
        { CsvPath: { Length: > 0 } csv, PlotPath: { Length: > 0 } svg } when Path.GetFullPath(csv) == Path.GetFullPath(svg) =>
            "--out and --plot name the same file.",
        _ => JobsMistake(job.Threads) ?? RunCommand.OutputMistake("--out", job.CsvPath, path) ?? RunCommand.OutputMistake("--plot", job.PlotPath, path),
    };
}
