using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Views;

/// <summary>What code names and port names share: something is typed, and deposited on a region or a selector; and text is replaced.</summary>
internal abstract class NamingTab(Viewing viewing, string id, string title) : LatticeTab(viewing, id, title)
{
    private const int MostInLegend = 8;

    protected IEnumerable<Control> DepositControls =>
    [
        new($"{Id}Deposit", ControlKind.BoxTool, "Deposit") { Help = "Click a PE, or drag over a region.", Shortcut = "d" },
        Field("over", Phase.IsLaidOut ? "Over nodes, as 1..8" : "Over PEs, as 1..2 odd",
            Phase.IsLaidOut ? "Type the nodes to deposit over." : "Type the rows and the columns to deposit over. A full stop means all."),
    ];

    protected Panel ReplacePanel => new("replace", "Replace text", [])
    {
        Controls =
        [
            Field("find", "Find", "Part of a name."),
            Field("replacement", "Replace with", "What takes its place."),
            Button("replace", "Replace", "In this phase."),
        ],
    };

    /// <summary>The names in use, each of which has a colour.</summary>
    protected abstract List<string> Names { get; }

    protected override IEnumerable<LegendEntry> Legend() => Names.Take(MostInLegend).Select((name, index) => new LegendEntry(name, Paint.Series(index)));

    protected abstract void Deposit(int[] pes, NameEdits names);

    /// <summary>Gives the number of names changed.</summary>
    protected abstract int Replace(string old, string text, NameEdits names);

    protected override void Apply(Stroke stroke, DesignEdits edits, Reaction reaction)
    {
        if (Grid.PesBetween(stroke.From, stroke.To).ToArray() is [_, ..] pes)
        {
            Deposit(pes, new NameEdits(edits, Phase));
        }
    }

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        if (control == "over" && value.Length > 0)
        {
            Deposit(Selected(control, value), new NameEdits(edits, Phase));
        }
        else if (control == "replace" && Replace(State.Text("find"), State.Text("replacement"), new NameEdits(edits, Phase)) == 0)
        {
            reaction.Notice = $"No name has {Spelling.Quote(State.Text("find"))} in it.";
        }
    }
}
