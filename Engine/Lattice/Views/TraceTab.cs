using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Machine;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's trace: the run itself, with ways to move through it, and to look into a PE and poke it.</summary>
internal sealed class TraceTab(Viewing viewing) : LatticeTab(viewing, "trace", "Trace")
{
    private const int MostListedValues = 24;

    /// <summary>Since a run replays exactly, a snapshot is just its tick.</summary>
    private readonly SortedSet<long> snapshots = [];

    public override PhasePlan Phase => Run.Phase.Plan;

    public override string Caption
    {
        get
        {
            var states = Run.Phase.Processors.CountBy(pe => pe.Shown).OrderBy(state => state.Key).Select(state => $"{state.Value} {Key.Word(state.Key)}");
            return Run.Phase.Processors.Length == 0 ? "No PE has a code yet. Draw wires in Switches, then give the PEs their codes and port names."
                : Run.Phase.Ending is null ? $"Phase {Phase.Title}: {string.Join(", ", states)}."
                : LatticeReport.Summary(Run.Phase, named: 1);
        }
    }

    public Processor? SelectedProcessor => ProcessorAt(State.Selected);

    public override IEnumerable<Panel> Panels()
    {
        static string Latest(List<Datum> data) => (data.Count > 8 ? "… " : "") + string.Join(" ", data.TakeLast(8));
        if (snapshots.Count > 0)
        {
            yield return Paged("snapshots", "Snapshots", [.. snapshots], (tick, index) => new PanelRow(Element.Of(Elements.Row, index), [$"Tick {tick}"]));
        }

        if (Run.Phases.SelectMany(phase => phase.Outputs).ToList() is [_, ..] outputs)
        {
            var panel = Paged("outputs", "Output streams", outputs, (stream, _) => new PanelRow(0, [$"{stream.Name}", Latest(stream.Data)]));
            yield return panel with { Columns = ["Stream", "Values"] };
        }
    }

    public override ElementInfo? Describe(Hit hit)
    {
        var info = base.Describe(hit);
        if (info is not null && WireAt(hit) is { Dangles: false } wire)
        {
            var buffers = Run.Phase.Channels.Where(channel => channel.Wire == wire && channel.Claimed > 0).Select(channel =>
                $"{channel.Claimed} of {Run.Phase.Timing.BufferSize} bytes: "
                + string.Join(" ", channel.Parcels.Take(MostListedValues).Select(parcel => parcel.Datum)));
            return info with { Lines = [.. info.Lines, .. buffers] };
        }

        if (info is null || ProcessorAt(hit) is not { } pe)
        {
            return info;
        }

        var code = pe.Setup.Code;
        var plain = code.Variables.ToLookup(variable => variable is { IsArray: false, Type: not XxType.Port });
        var fields = plain[true].Select(variable =>
            new Control($"poke:{variable.Name}", ControlKind.Number, variable.Name, $"{pe.ValueOf(variable)}") { Help = "Type a value to poke it." });
        Control[] element = code.ArrayElements > 0 ? [new("poke", ControlKind.Text, "Poke, as a[2] = 5")] : [];
        return info with
        {
            Lines = [$"{code.Name} {LatticeReport.Doing(pe)}", code.LineText(pe.Current.Line)],
            Details = [.. plain[false].Select(variable => Listed(pe, variable))],
            Source = [pe.Current.Span],
            Actions = [.. fields, .. element],
        };
    }

    protected override IEnumerable<Control> Controls() =>
    [
        Button("skip", "Advance", "Runs this many ticks."),
        new("stride", ControlKind.Number, "by", State.Text("stride", "10")),
        Button("change", "Next change", "Runs until a traced value changes.") with { Shortcut = "n" },
        Button("until", "End of phase", "Runs until the phase's 'until' is met, or it can go no further."),
        Button("snapshot", "Snapshot", "Keeps this moment, to come back to."),
        .. Plan.Settings.Has(LatticeKeys.Pokes) ? [Button("unpoke", "Clear pokes", "Runs the program as it is written.")] : Array.Empty<Control>(),
    ];

    protected override IEnumerable<LegendEntry> Legend() =>
    [
        .. Enum.GetValues<PeState>().Select(state => new LegendEntry(Key.Word(state), TracePainter.RoleOf(state), Swatch.Hollow)),
        new("value", Role.Accent, Swatch.Dot, "values"),
        new("buffer", Role.Merged, Swatch.Line, "buffers"),
        .. Run.Phase.InCycle.Contains(true) ? [new("waits for, in a cycle", Role.Hot, Swatch.Line, "cycle")] : Array.Empty<LegendEntry>(),
        .. Grid.Faulty.Contains(true) ? [new("faulty", Role.Hot)] : Array.Empty<LegendEntry>(),
    ];

    protected override void DrawOver(LatticePainter painter) => new TracePainter(painter, Run.Phase).Draw();

    protected override void Choose(int row, Reaction reaction) => reaction.Seek = row < snapshots.Count ? snapshots.ElementAt(row) : null;

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        switch (control.Split(':'))
        {
            case ["skip"]:
                reaction.Seek = Run.Tick + new YamlScalar(State.Text("stride", "10")).AsInteger("ticks", 1, int.MaxValue);
                break;
            case ["change"]:
                Seek(Run, ahead => ahead.Phase.Changes.Count > 0, reaction);
                break;
            case ["until"]:
                Seek(Run, ahead => ahead.Phase.Ending is not null, reaction);
                break;
            case [Viewing.PhaseControl] when Plan.Phases.FindIndex(phase => phase.Title == value) is var index and > 0:
                Seek(new LatticeRun(Plan, Plan.Timing, new RunOptions(Budget.Unlimited)), ahead => ahead.Phases.Count > index, reaction);
                break;
            case [Viewing.PhaseControl]:
                reaction.Seek = 0;
                break;
            case ["snapshot"]:
                snapshots.Add(Run.Tick);
                break;
            case ["unpoke"]:
                edits.Set(LatticeKeys.Pokes.Name, null);
                break;
            case ["poke", var variable]:
                PokeSelected(variable, value, edits, reaction);
                break;
            case ["poke"] when value.Replace(":=", "=").Split('=', 2, StringSplitOptions.TrimEntries) is [var element, var given]:
                PokeSelected(element, given, edits, reaction);
                break;
        }
    }

    private static void Seek(LatticeRun from, Func<LatticeRun, bool> holds, Reaction reaction)
    {
        var (tick, found) = from.LookAhead(holds);
        reaction.Seek = tick;
        reaction.Notice = found ? null : $"That has not come by tick {tick}. Ask again to go on.";
    }

    private static string Listed(Processor pe, Variable variable)
    {
        var values = Enumerable.Range(0, Math.Min(MostListedValues, variable.Length))
            .Select(element => pe.ValueOf(variable, element))
            .Select(datum => datum.Type == XxType.Port ? pe.Ports.NameOf((int)datum.Value) : $"{datum}");
        return $"{variable.Name}: {string.Join(" ", values)}{(variable.Length > MostListedValues ? " …" : "")}";
    }

    private Processor? ProcessorAt(Hit? hit) => PeAt(hit) is { } pe ? Run.Phase.ByPe[pe] : null;

    /// <summary>A poke is written into the design, so that it replays, is saved, and can be undone like any edit.</summary>
    private void PokeSelected(string variable, string value, DesignEdits edits, Reaction reaction)
    {
        if (SelectedProcessor is not { } pe || Poke.Locate(pe.Setup.Code, variable) is null)
        {
            throw new DesignException($"The selected PE has no variable {Spelling.Quote(variable)} to poke.");
        }

        var when = $"tick: {Run.Phase.Now}{(Phase.Number > 1 ? $", phase: {Phase.Number}" : "")}";
        edits.Append(LatticeKeys.Pokes.Name, $"{{at: \"{pe.Name}\", variable: {YamlScalar.Write(variable)}, value: {YamlScalar.Write(value)}, {when}}}");
        reaction.Seek = Run.Tick;
    }
}
