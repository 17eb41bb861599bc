using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Timing;

/// <summary>Writes the result of a timed run that has ended, however it did.</summary>
internal sealed class TimedReport(Simulator simulator, RunResult result)
{
    private const int MostWordsListed = 65_536;

    private readonly Profile profile = simulator.Profile;
    private readonly ProbeLog probes = simulator.Probes;

    public void WriteMetrics()
    {
        var machine = simulator.Machine;
        double linkTime = machine.Network is { } network ? network.PacketLength * machine.NetworkPeriod : 1;
        result.Set("outcome", Key.Word(simulator.Ending!.Verdict));
        result.Set("cycles", simulator.Now);
        result.Set("instructions", profile.Instructions);
        result.Set("utilization", profile.Utilization);
        result.Set("accesses", profile.Accesses);
        result.Set("localAccesses", profile.LocalAccesses);
        result.Set("requests", profile.Requests);
        result.Set("portLoad", profile.Requests * linkTime / machine.Processors / simulator.Now);
        result.Set("latencyMean", profile.LatencyMean);
        result.Set("combines", simulator.Memory.Combines);
        result.Set("memoryAccesses", simulator.Memory.MemoryAccesses);
        result.Set("barrierEpisodes", probes.Episodes);
        result.Set("barrierLatency", probes.BarrierLatency);
        if (simulator.Memory.Interconnect is SwitchedNetwork switched)
        {
            WriteCheck(switched);
        }
    }

    public void WriteTables()
    {
        WriteVariables();
        var output = result.AddTable("output", "cycle", "pid", "args");
        probes.Output.ForEach(row => output.Add(row.Cycle, row.Process, row.Arguments));

        var marks = result.AddTable("marks", "name", "count", "mean", "min", "max", "first", "last");
        foreach (var (name, mark) in probes.Marks)
        {
            marks.Add(name, mark.Count, (double)mark.Sum / mark.Count, mark.Min, mark.Max, mark.First, mark.Last);
        }

        var sections = result.AddTable("sections", "section", "exclusive", "shared", "maxInside");
        foreach (var (number, section) in probes.Sections.OrderBy(each => each.Key))
        {
            sections.Add(number, section.Exclusive, section.Shared, section.MaxInside);
        }

        WriteLines();
        var timeline = result.AddTable("timeline", "cycle", "utilization", "latencyMean", "combines", "memoryAccesses");
        profile.Timeline().ForEach(span => timeline.Add(span.Cycle, span.Utilization, span.LatencyMean, span.Combines, span.MemoryAccesses));
        result.AddTable("counterexample", "move", "pid", "file", "line", "text", "inCycle");
    }

    private void WriteCheck(SwitchedNetwork switched)
    {
        // A run that is cut short leaves requests on their way, and those are not lost.
        if (switched.IsEmpty)
        {
            switched.Network.Finish();
        }

        result.Set("serializable", switched.Failure is null);
        result.Set("lost", switched.Network.Check.Lost);
        result.Set("duplicated", switched.Network.Check.Duplicated);
        if (switched.Failure is { } failure)
        {
            result.Diagnostics.Add(Diagnostic.Error($"The run is not serializable. {failure}"));
        }
    }

    private void WriteVariables()
    {
        var table = result.AddTable("variables", "name", "initial", "final", "accesses", "latencyMean");
        var initial = new SharedMemory(simulator.Workload.Data.Words());
        foreach (var (variable, tally) in simulator.Program.Variables.Zip(profile.Variables))
        {
            var addresses = Enumerable.Range(variable.Address, Math.Min(variable.Length, MostWordsListed));
            object[] Cells(SharedMemory words) => [.. addresses.Select(address => Word.Cell(words[address], variable.Type))];
            table.Add(variable.Name, Cells(initial), Cells(simulator.Memory.Words), tally.Accesses, (double)tally.Latency / tally.Completed);
        }
    }

    private void WriteLines()
    {
        var table = result.AddTable("lines", "file", "line", "instructions", "accesses", "cycles");
        var used = simulator.Program.Lines.Zip(profile.Lines()).Where(each => each.Second.Instructions > 0 || each.Second.Cycles > 0);
        foreach (var file in used.GroupBy(each => each.First.Span.File))
        {
            // The lines of a program in a quoted string all have the place of that string.
            foreach (var line in file.GroupBy(each => each.First.Span.Line, each => each.Second).OrderBy(line => line.Key))
            {
                table.Add(file.Key, line.Key, line.Sum(each => each.Instructions), line.Sum(each => each.Accesses), line.Sum(each => each.Cycles));
            }
        }
    }
}
