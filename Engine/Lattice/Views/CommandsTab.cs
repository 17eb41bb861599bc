using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's command request: what its tests of the program and the connections find, each leading to its line and its place.</summary>
internal sealed class CommandsTab(Viewing viewing) : LatticeTab(viewing, "commands", "Commands")
{
    public override string Caption => Findings() is [_, ..] findings
        ? $"Command request: {findings.Count} to look at. Click one in the list to go to its line and its wire."
        : $"Command request: the program compiles, and all {Phase.Wiring.Wires.Count} wires are connected and named.";

    public override IEnumerable<Panel> Panels()
    {
        PanelRow Compiled(Code code, int index) => new(0, [code.Name, $"{code.Instructions.Count(step => step.Op < Op.Jump)}", $"{code.Ports.Length}"]);
        PanelRow Found(Finding finding, int index) => new(Element.Of(Elements.Row, index), [finding.Text]) { Swatch = finding.Role };
        yield return Paged("findings", "Tests", Findings(), Found) with { Empty = "Paths, ports and pads are all in order." };
        yield return Paged("compiled", "Compiled", [.. Plan.Codes.Values], Compiled) with
        {
            Columns = ["Code", "Actions", "Ports"],
            Empty = "There is no program yet.",
        };
    }

    public override ElementInfo? Describe(Hit hit) =>
        Elements.IndexOf(hit, Elements.Row) is { } row && Findings().ElementAtOrDefault(row) is { } finding
            ? new ElementInfo("To look at", [finding.Text]) { Source = finding.Span() is { } span ? [span] : [] }
            : base.Describe(hit);

    protected override IEnumerable<Control> Controls() => [];

    protected override IEnumerable<LegendEntry> Legend() =>
    [
        .. Enum.GetValues<Looseness>().Select(kind => new LegendEntry(new LooseEnd(kind, 0).What(), RoleOf(kind), Swatch.Ring)),
        new("dangling wire", Role.Warning, Swatch.Ring),
    ];

    protected override void DrawOver(LatticePainter painter)
    {
        painter.NamePes();
        foreach (var (index, finding) in Findings().Index())
        {
            if (finding.Place is { } at)
            {
                var style = new Style(finding.Role, finding.Role, 2) { FillOpacity = 0.2f };
                painter.Scene.Layer("findings").Circle(at.X, at.Y, 8, style, Element.Of(Elements.Row, index));
            }
        }
    }

    protected override void Choose(int row, Reaction reaction)
    {
        if (Findings().ElementAtOrDefault(row) is { } finding)
        {
            reaction.Reveal = finding.Span();
            reaction.Focus = finding.Place is { } at && Grid.Side > 17 ? (Id, LatticeMap.Around(at, 6 * LatticeMap.Unit)) : null;
        }
    }

    private static Role RoleOf(Looseness kind) => kind switch { Looseness.Unnamed => Role.Hot, Looseness.Unwired => Role.Merged, _ => Role.Accent };

    private List<Finding> Findings()
    {
        var (phase, map) = (Phase, Map);
        Finding Loose(LooseEnd end) => new(
            $"{Grid.PeName(end.Side / 8)} {Grid.Compass[end.Side % 8]}: {end.What()}",
            RoleOf(end.Kind),
            end.Kind == Looseness.NoStream ? map.At(phase.Wiring.Wires[phase.Wiring.Ends[end.Side] / 2].Cells[^1]) : map.EdgeOf(end.Side),
            () => end.Span(phase));
        Finding Dangling(Wire wire) => new(
            $"{Grid.Name(wire.Cells[0])}: dangling wire",
            Role.Warning,
            map.At(Grid.IsSwitch(wire.Cells[^1]) ? wire.Cells[^1] : wire.Cells[0]),
            () => Entries.Wires(phase.Map)[wire.Entry].Span);

        return
        [
            .. Plan.ProgramWarnings.Select(warning => new Finding(warning.Message, Role.Muted, null, () => warning.Span)),
            .. phase.Wiring.Dangling.Select(Dangling),
            .. phase.LooseEnds.Select(Loose),
        ];
    }

    /// <param name="Span">Its line, which takes a search to find.</param>
    private sealed record Finding(string Text, Role Role, Point? Place, Func<SourceSpan?> Span);
}
