using System.Text;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>A SITE that has just been broadcast.</summary>
/// <param name="Test">The register that it tested, which for a branch is a constant.</param>
/// <param name="Before">What its target held.</param>
internal sealed record Broadcast(CodeBlock Block, int Position, int Test, ulong[] Before)
{
    public Site Site => Block.Sites[Position];
}

/// <summary>A tick is a sync, a meta step or a SITE, as the live key <c>step</c> says at the time.</summary>
internal sealed class NanoRun : Run
{
    private const long MostKeptBytes = 32 << 20;

    private readonly RunOptions options;
    private long tick;

    /// <summary>The simulation as it was when the brush last touched it, so that a stroke that arrives late needs only a short replay.</summary>
    private Simulation? held;

    public NanoRun(NanoPlan plan, RunOptions options)
    {
        (Plan, this.options, Stride, Code) = (plan, options, plan.Stride, plan.Compile(options.Budget));
        Simulation = new Simulation(plan, Code, plan.Stimulus.Strokes, options.Budget);
    }

    public NanoPlan Plan { get; }

    public Compilation Code { get; }

    public Simulation Simulation { get; private set; }

    public Stride Stride { get; private set; }

    /// <summary>Known only while stepping by SITE.</summary>
    public Broadcast? Last { get; private set; }

    /// <summary>The registers as a block found them, for the last one that was stepped through or that ended the run.</summary>
    public (CodeBlock Block, Planes Planes)? Entry { get; private set; }

    public override long Tick => tick;

    public override bool Done => Simulation.Done;

    public override bool CanCopy => true;

    public override long Length
    {
        get
        {
            long intervals = Plan.Graph.States.Exists(state => state.IsBarrier) ? Plan.Syncs - Simulation.Syncs : 1;
            long sites = Math.Max(Simulation.SitesExecuted / (Simulation.Syncs + 1) * intervals, (Code.Sites * intervals) - Simulation.Position);
            return tick + (Done ? 0 : Math.Max(1, Stride switch { Stride.Sync => intervals, Stride.MetaState => intervals * Code.Blocks.Length, _ => sites }));
        }
    }

    public override void Step()
    {
        var (simulation, steps, sites) = (Simulation, Simulation.MetaSteps, Simulation.SitesExecuted);
        (tick, Last) = (tick + 1, null);
        do
        {
            simulation.Release();
            Record(simulation.Block!, simulation.Position);
        }
        while (simulation.Block is not null && Stride switch
        {
            Stride.Sync => true,
            Stride.MetaState => simulation.MetaSteps == steps,
            _ => simulation.SitesExecuted == sites,
        });
    }

    /// <summary>Says at which sync a stroke that is made now belongs, and makes ready for it to arrive a few ticks later.</summary>
    public int BeginStroke()
    {
        bool waits = Simulation.Block is null;
        held = waits && !Done ? Snapshot.Copy(Simulation, out _) : null;
        return Done ? 0 : Simulation.Syncs + (waits ? 0 : 1);
    }

    public override bool TryChange(Plan plan)
    {
        var (strokes, now) = (((NanoPlan)plan).Stimulus.Strokes, Simulation);
        bool Precedes(Simulation? basis) => basis is not null && basis.Strokes.Count <= strokes.Length
            && basis.Strokes.Zip(strokes).All(pair => pair.First.SameAs(pair.Second))
            && strokes.Skip(basis.Strokes.Count).All(stroke => stroke.Sync >= basis.Syncs + (basis.Block is null ? 0 : 1));

        Stride = ((NanoPlan)plan).Stride;
        Simulation = Precedes(now) ? now : Precedes(held) ? held! : new Simulation(Plan, Code, strokes, options.Budget);
        Simulation.Repaint(strokes);
        while (Simulation.Syncs < now.Syncs && !Done)
        {
            Simulation.RunInterval();
        }

        (held, Last, Entry) = Simulation == now ? (null as Simulation, Last, Entry) : (null, null, null);
        return true;
    }

    public override void Report(RunResult result) => NanoReport.Write(this, result);

    public override void Export(string format, Stream output)
    {
        if (format == "pgm")
        {
            PlaneWriter.WritePgm(this, output);
            return;
        }

        using var writer = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        Action<NanoRun, TextWriter> write = format switch
        {
            "sites" => ListingWriter.WriteSites,
            "dot" => ListingWriter.WriteDot,
            "blif" => ModelWriter.WriteBlif,
            "verilog" => ModelWriter.WriteVerilog,
            "kite-verilog" => (run, text) => KiteWriter.Write(run, text, options.Budget),
            _ => PlaneWriter.WriteCsv,
        };
        write(this, writer);
    }

    /// <summary>Goes on in a block, and keeps what the pictures need.</summary>
    private void Record(CodeBlock block, int position)
    {
        var (array, stepped) = (Simulation.Array, options.Watched && Stride == Stride.Site && block.Sites.Length > 0);
        if (options.Watched && position == 0 && block != Code.Snapshot && (Stride != Stride.Sync || Simulation.Meta.Successors.Count == 0)
            && Planes.BytesOf(Plan.Grid, Code.Registers) <= MostKeptBytes)
        {
            Entry = (block, Entry?.Planes ?? new Planes(Plan.Grid, Code.Registers));
            array.Planes.CopyTo(Entry.Value.Planes);
        }
        else if (position == 0 && Stride == Stride.Sync)
        {
            Entry = null;
        }

        ulong[] before = stepped ? array.Planes[block.Sites[position].Target].ToArray() : [];
        Simulation.Advance(Stride == Stride.Site ? 1 : int.MaxValue);
        Last = stepped ? new Broadcast(block, position, array.TestOf(block.Sites[position]), before) : null;
    }
}
