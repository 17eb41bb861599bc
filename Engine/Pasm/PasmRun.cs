using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Execution;
using Latticework.Engine.Pasm.Timing;

namespace Latticework.Engine.Pasm;

/// <summary>Runs the program once, and times its trace in all six cases. The tick is a clock of the chosen case.</summary>
internal sealed class PasmRun : Run
{
    private readonly Pipeline[] pipelines;
    private readonly bool keepsTrace;
    private readonly List<TraceStep> trace = [];
    private readonly long[] stepsByKind = new long[(int)StepKind.Query + 1];
    private (long Words, long Clocks, long DivideClocks) onPes;
    private long branches;
    private long tick;

    public PasmRun(PasmPlan plan, RunOptions options)
    {
        (Plan, Budget, keepsTrace) = (plan, options.Budget, options.Watched || options.Export == Exporter.Csv.Id);
        pipelines = [.. Enumerable.Range(1, Scheme.Cases).Select(number => new Pipeline(plan.Scheme with { Case = number }))];
        Ended = new Computer(plan, Take, Budget);
        try
        {
            while (!Ended.Done)
            {
                Ended.Step();
            }
        }
        catch (DesignException fault) when (options.Watched && fault.Diagnostics[0].Span is not null)
        {
            Fault = fault;
        }
    }

    public PasmPlan Plan { get; }

    public Budget Budget { get; }

    /// <summary>The machine as the program left it.</summary>
    public Computer Ended { get; }

    /// <summary>Empty unless somebody watches or exports it.</summary>
    public IReadOnlyList<TraceStep> Trace => trace;

    public override DesignException? Fault { get; }

    public override long Tick => tick;

    public override long Length => pipelines[Plan.Scheme.Case - 1].Clocks;

    public override bool Done => tick >= Length;

    /// <summary>The share of the whole run in which the PEs execute.</summary>
    public double Busy => (double)onPes.Clocks / Length;

    public double Milliseconds => Length / Plan.ClockMhz / 1000;

    /// <param name="number">The case, from 1.</param>
    public double Cycles(int number) => pipelines[number - 1].Clocks / 2.0;

    /// <summary>What a step of the trace says, as a listing would.</summary>
    public string TextOf(TraceStep step) =>
        step.Kind switch { StepKind.StoreFlags => "(store flags)", StepKind.Jump => "(reset jump)", _ => Plan.Program.Instructions[step.Instruction].Text };

    public override void Step() => tick++;

    public override bool TrySeek(long tick)
    {
        this.tick = tick;
        return true;
    }

    public override void Report(RunResult result)
    {
        if (Fault is not null)
        {
            throw Fault;
        }

        long forPes = stepsByKind[..(int)StepKind.Cu].Sum();
        var gathered = Plan.Data.Gather(Ended.Pes);
        result.Set("cycles", Length / 2.0);
        result.Set("milliseconds", Milliseconds);
        result.Set("instructions", stepsByKind.Sum());
        result.Set("peInstructions", forPes);
        result.Set("cuInstructions", stepsByKind.Sum() - forPes);
        result.Set("branches", branches);
        result.Set("peWords", onPes.Words);
        result.Set("peBusy", onPes.Clocks / 2.0);
        result.Set("divideShare", onPes.DivideClocks / Math.Max(1.0, Length));
        result.Set("counterResets", stepsByKind[(int)StepKind.Jump]);
        result.Set("resultSum", gathered?.Pixels.Sum(pixel => (long)pixel));

        var cases = result.AddTable("cases", "case", "cycles", "normalised");
        for (int number = 1; number <= Scheme.Cases; number++)
        {
            cases.Add(number, Cycles(number), Cycles(1) > 0 ? Cycles(number) / Cycles(1) : 1);
        }

        var pes = result.AddTable("pes", ["pe", "d", .. Plan.Shown.Select(each => each.Label)]);
        foreach (var (number, pe) in Ended.Pes.Index())
        {
            pes.Add([number, Array.ConvertAll(pe.Registers[..8], register => (int)register), .. Plan.Shown.Select(each => pe.Memory.Values(each.Block))]);
        }

        if (gathered is not null)
        {
            var rows = result.AddTable("result", "row", "pixels");
            gathered.Pixels.Chunk(gathered.Side).Index().ToList().ForEach(row => rows.Add(row.Index, row.Item));
        }
    }

    public override void Export(string format, Stream output)
    {
        if (format != Exporter.Csv.Id)
        {
            (Plan.Data.Gather(Ended.Pes) ?? throw new DesignException("There is no image to export: the program needs the data labels 'image' and 'result'."))
                .WritePgm(output);
            return;
        }

        using var csv = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true);
        var pipeline = new Pipeline(Plan.Scheme);
        csv.Write(CsvWriter.Line(["step", "line", "instruction", "unit", "enabled", "words", "clocks", "fetched", "issued", "start", "end"]));
        foreach (var (index, step) in trace.Index())
        {
            var (fetched, issued, start, end) = pipeline.Add(step);
            object?[] cells =
            [
                index, Plan.Program.Instructions[step.Instruction].Span.Line, TextOf(step), step.IsForPes ? "pe" : "cu", step.Masks.Count, step.Words,
                step.Clocks,
                fetched, issued, start, end,
            ];
            csv.Write(CsvWriter.Line(cells.Select(CsvWriter.Cell)));
        }
    }

    private void Take(TraceStep step)
    {
        var operation = Plan.Program.Instructions[step.Instruction].Operation;
        stepsByKind[(int)step.Kind]++;
        branches += step.Kind == StepKind.Branch || (step.Kind == StepKind.Query && operation != Operation.Where) ? 1 : 0;
        if (step.IsForPes)
        {
            onPes = (onPes.Words + step.Words, onPes.Clocks + step.Clocks,
                onPes.DivideClocks + (step.Kind == StepKind.Pe && operation == Operation.Divu ? step.Clocks : 0));
        }

        foreach (var pipeline in pipelines)
        {
            pipeline.Add(step);
        }

        if (keepsTrace)
        {
            trace.Add(step);
        }
    }
}
