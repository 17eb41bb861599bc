using Latticework.Engine.Designs;

namespace Latticework.Engine.Nano;

/// <summary>The watched variables' final planes, one under another.</summary>
internal static class PlaneWriter
{
    /// <summary>A single plane has no heading, and so loads back as <c>data</c>.</summary>
    public static void WriteCsv(NanoRun run, TextWriter text)
    {
        foreach (var variable in run.Plan.Stimulus.Watched)
        {
            text.Write(run.Plan.Stimulus.Watched.Length > 1 ? $"{variable.Name}\r\n" : "");
            foreach (long[] row in run.Simulation.Array.ValuesOf(variable).Chunk(run.Plan.Grid.Width))
            {
                text.Write($"{string.Join(',', row.Select(value => Values.Exact(value)))}\r\n");
            }
        }
    }

    /// <summary>Samples are the values themselves where those lie from 0 to 65,535; otherwise they are shifted and, if need be, scaled to fit.</summary>
    public static void WritePgm(NanoRun run, Stream output)
    {
        var (grid, watched) = (run.Plan.Grid, run.Plan.Stimulus.Watched);
        long[] values = watched.Length > 0 ? [.. watched.SelectMany(run.Simulation.Array.ValuesOf)] : new long[grid.Count];
        long least = Math.Min(0, values.Min()), range = Math.Max(1, values.Max() - least), white = Math.Min(range, ushort.MaxValue);
        new GreyImage(grid.Width, values.Length / grid.Width, Array.ConvertAll(values, value => (ushort)((value - least) * white / range)))
            .WritePgm(output, (int)white);
    }
}
