using System.Text.Json;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Machine.Timing;

/// <summary>
/// Writes marks and sections as Trace Event JSON, with a cycle as a microsecond. Marks and sections need not nest, which the slices of one
/// thread must, so each process is shown as a process with a thread for each of the two.
/// </summary>
internal static class ChromeTrace
{
    private static readonly string[] Threads = ["marks", "sections"];

    public static void Write(Simulator simulator, Stream output)
    {
        var (lanes, names) = (simulator.Probes.Lanes!, simulator.Probes.Marks.Keys.ToList());
        if (lanes.FullAt is { } cycle)
        {
            throw new DesignException(
                $"By cycle {cycle} the run has made the {Lanes.MostStretches} marks and sections that an export may hold. Lower 'maxCycles'.");
        }

        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteStartArray("traceEvents");
        (string Name, int Thread, Stretch Stretch)[] slices =
        [
            .. lanes.Marked.Select(marked => (names[marked.Number], 0, marked)),
            .. lanes.Stays(simulator.Now).Select(stay => ($"section {Values.Exact(stay.Number)}{(stay.IsShared ? ", shared" : "")}", 1, stay)),
        ];
        foreach (var (process, thread) in slices.Select(slice => (slice.Stretch.Process, slice.Thread)).Distinct().Order())
        {
            WriteName(json, "process_name", process, thread, $"process {process}");
            WriteName(json, "thread_name", process, thread, Threads[thread]);
        }

        foreach (var (name, thread, stretch) in slices)
        {
            WriteStart(json, name, "X", stretch.Process, thread);
            json.WriteString("cat", Threads[thread]);
            json.WriteNumber("ts", stretch.Start);
            json.WriteNumber("dur", stretch.End - stretch.Start);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteStart(Utf8JsonWriter json, string name, string phase, int process, int thread)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("ph", phase);
        json.WriteNumber("pid", process);
        json.WriteNumber("tid", (process * Threads.Length) + thread);
    }

    private static void WriteName(Utf8JsonWriter json, string what, int process, int thread, string name)
    {
        WriteStart(json, what, "M", process, thread);
        json.WriteStartObject("args");
        json.WriteString("name", name);
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
