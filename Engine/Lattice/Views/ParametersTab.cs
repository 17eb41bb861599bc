using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's CHiP parameters: the lattice's numbers, its faults and its phases.</summary>
internal sealed class ParametersTab(Viewing viewing) : LatticeTab(viewing, "parameters", "CHiP")
{
    private static readonly Key<int>[] Numbers = [LatticeKeys.Size, LatticeKeys.Corridor, LatticeKeys.Border, LatticeKeys.Crossover];

    private List<string> dropped = [];

    public override string Caption =>
        $"CHiP parameters: {Grid.Size} × {Grid.Size} PEs among {(Grid.Side * Grid.Side) - Grid.Pes} switches. Resizing here keeps the top left corner.";

    public override IEnumerable<Panel> Panels()
    {
        PanelRow Row(PhasePlan phase) => new(0, [$"{phase.Number}"])
        {
            Controls =
            [
                new($"name:{phase.Number}", ControlKind.Text, "Name", phase.Name),
                Button($"remove:{phase.Number}", "Remove", "Removes this phase.") with { Disabled = Plan.Phases.Count == 1 },
            ],
        };

        var add = Button("add", "Add a phase", "Adds an empty phase after the last.") with { Disabled = Plan.Phases.Count == LatticePlan.MostPhases };
        yield return new Panel("phases", "Phases", [.. Plan.Phases.Select(Row)]) { Controls = [add] };
        if (dropped.Count > 0)
        {
            yield return Paged("dropped", "Dropped by the last resizing", dropped, (what, _) => new PanelRow(0, [what]));
        }
    }

    protected override IEnumerable<Control> Controls() =>
    [
        .. Numbers.Select(key => new Control(key.Name, ControlKind.Number, key.Name, $"{Plan.Settings.Get(key)}") { Help = key.Info.Help }),
        new("fault", ControlKind.Tool, "Mark faults") { Help = "Click a PE or a switch to kill it, and again to mend it." },
    ];

    protected override IEnumerable<LegendEntry> Legend() =>
    [
        new("PE", Role.Ordinary, Swatch.Hollow),
        new("switch", Role.Wire, Swatch.Dot),
        new("wire", Role.Ordinary, Swatch.Line),
        new("faulty", Role.Hot),
        .. PadLegend,
    ];

    protected override void Apply(Stroke stroke, DesignEdits edits, Reaction reaction)
    {
        if (!Grid.IsOutside(stroke.From))
        {
            FaultEdits.Toggle(edits, stroke.From);
        }
    }

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        PhasePlan? Numbered(string number) => Plan.Phases.Find(phase => $"{phase.Number}" == number);
        switch (control.Split(':'))
        {
            case ["add"]:
                new PhaseEdits(edits, Phase).AddAnother();
                State.Controls[Viewing.PhaseControl] = $"{Plan.Phases.Count + 1}";
                break;
            case ["name", var number] when Numbered(number) is { } phase:
                new PhaseEdits(edits, phase).Rename(value);
                break;
            case ["remove", var number] when Numbered(number) is { } phase && Plan.Phases.Count > 1:
                new PhaseEdits(edits, phase).Remove();
                break;
            case [var name] when Array.Find(Numbers, key => key.Name == name) is { } key:
                Resize(key, key.Read(new YamlScalar(value), name), edits, reaction);
                break;
        }
    }

    private void Resize(Key<int> changed, int value, DesignEdits edits, Reaction reaction)
    {
        int After(Key<int> key) => key == changed ? value : Plan.Settings.Get(key);
        var border = Math.Min(After(LatticeKeys.Border), After(LatticeKeys.Corridor));
        edits.Set(changed.Name, $"{value}");
        if (changed == LatticeKeys.Corridor && border < Grid.Border)
        {
            edits.Set(LatticeKeys.Border.Name, $"{border}");
        }

        var lost = new Resizer(edits, new Grid(After(LatticeKeys.Size), After(LatticeKeys.Corridor), border, After(LatticeKeys.Crossover))).Resize();
        edits.Check();
        dropped = lost;
        reaction.Focus = (Id, null);
        reaction.Notice = lost.Count == 0 ? null : $"Dropped: {lost[0]}{(lost.Count > 1 ? $", and {lost.Count - 1} more" : "")}. Undo brings it all back.";
    }
}
