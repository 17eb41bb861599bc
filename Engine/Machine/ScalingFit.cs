using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine;

/// <summary>Fits T = a·N^serial + d·N^parallel/P to a sweep, and projects the efficiency of larger machines (Gottlieb et al., §5).</summary>
/// <param name="size">The swept key that is N.</param>
internal sealed class ScalingFit(string size, double serial, double parallel, SourceSpan span)
{
    private const double HighestPower = 10;

    public static ScalingFit? Read(Settings settings)
    {
        const string Name = "scaling";
        if (settings.Get(MachineKeys.Scaling)?.AsMap(Name).Only(Name, "size", "serial", "parallel") is not { } written)
        {
            return null;
        }

        string size = $"{MachineKeys.Constants.Name}.{written.Required(Name, "size").AsText("scaling.size")}";
        var sweep = settings.Get(Sweep.Key) as YamlMap;
        if (sweep?.Entries.Any(entry => entry.Key.Text == size) != true || sweep[MachineKeys.Processors.Name] is null
            || settings.Get(MachineKeys.Verify) != VerifyKind.None)
        {
            throw settings.Error(MachineKeys.Scaling, $"'scaling' needs timed runs, and a 'sweep' of both '{size}' and 'processors'.");
        }

        double Power(string key, double fallback) => written[key]?.AsNumber($"{Name}.{key}", 0, HighestPower) ?? fallback;
        return new ScalingFit(size, Power("serial", 1), Power("parallel", 3), settings.Span(MachineKeys.Scaling));
    }

    public void Report(Table sweep, RunResult result)
    {
        // With each term divided by the measured time, the least squared relative error is ordinary least squares toward 1.
        var terms = new List<(double Serial, double Parallel)>();
        for (int row = 0; row < sweep.Rows.Count; row++)
        {
            double Cell(string column) => Values.AsNumber(sweep[row, column]) ?? 0;
            if (Equals(sweep[row, "outcome"], Key.Word(Verdict.Finished)) && Cell("cycles") is > 0 and var cycles)
            {
                terms.Add((Math.Pow(Cell(size), serial) / cycles, Math.Pow(Cell(size), parallel) / Cell(MachineKeys.Processors.Name) / cycles));
            }
        }

        var (serials, parallels) = (terms.Sum(term => term.Serial), terms.Sum(term => term.Parallel));
        var (serialSquares, parallelSquares) = (terms.Sum(term => term.Serial * term.Serial), terms.Sum(term => term.Parallel * term.Parallel));
        double products = terms.Sum(term => term.Serial * term.Parallel);
        double determinant = (serialSquares * parallelSquares) - (products * products);
        if (!(determinant > 1e-12 * serialSquares * parallelSquares))
        {
            result.Diagnostics.Add(Diagnostic.Warning("'scaling' has too few finished points that differ to tell its two terms apart.", span));
            return;
        }

        double overhead = ((serials * parallelSquares) - (parallels * products)) / determinant;
        double divided = ((parallels * serialSquares) - (serials * products)) / determinant;
        result.Set("fitSerial", overhead);
        result.Set("fitParallel", divided);
        double Time(int problem, int processors) => (overhead * Math.Pow(problem, serial)) + (divided * Math.Pow(problem, parallel) / processors);

        var projection = result.AddTable("projection", "size", "processors", "efficiency");
        for (int problem = 16; problem <= 1024; problem *= 2)
        {
            for (int processors = 16; processors <= 4096; processors *= 4)
            {
                projection.Add(problem, processors, Time(problem, 1) / (processors * Time(problem, processors)));
            }
        }
    }
}
