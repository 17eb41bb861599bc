using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's IO names: the streams at the pads, and their data.</summary>
internal sealed class IoTab(Viewing viewing) : LatticeTab(viewing, "io", "IO")
{
    private const int MostEditedValues = 500;

    public override string Caption => Phase.Wiring.Pads.Length == 0
        ? "IO names. No wire leaves the lattice yet: route one past the edge, in Switches."
        : "IO names. Type a stream's name and deposit it along the pads. Click an input to change its data.";

    protected override bool NumbersPads => true;

    public override IEnumerable<Panel> Panels()
    {
        PanelRow Row(Wire pad, int rank) => new(
            Element.Of(Elements.Wire, Phase.Wiring.Ends[pad.NearSide] / 2),
            [$"{pad.Pad}", $"{pad.In ?? pad.Out}", pad.In is not null ? "in" : pad.Out is not null ? "out" : "", PortOf(pad), Grid.Name(pad.Cells[0])])
        {
            Selected = WireAt(State.Selected) == pad,
        };

        yield return Paged("pads", "Pads, clockwise", Phase.Wiring.Pads, Row) with
        {
            Columns = ["Pad", "Stream", "Way", "Port", "PE"],
            Controls = [Field("range", "Over pads, as 1..4", "Type pad numbers to deposit over.")],
            Empty = "No wire leads off the edge.",
        };
    }

    public override ElementInfo? Describe(Hit hit) => base.Describe(hit) is { } info && DataOf(WireAt(hit)) is { } data
        ? info with
        {
            Actions = data.Count <= MostEditedValues ? [new("data", ControlKind.Number, "Data", string.Join(", ", data))] : [],
            Details = data.Count <= MostEditedValues ? [] : [$"Its {data.Count} values are too many to edit here: use the source."],
        }
        : base.Describe(hit);

    protected override IEnumerable<Control> Controls() =>
    [
        Field("stream", "Stream name", "An empty name takes the streams away."),
        new("index", ControlKind.Number, "from", State.Text("index", "1")) { Help = "The first pad's index. It rises by one from pad to pad." },
        new("direction", ControlKind.Choice, "Direction", State.Text("direction", "in")) { Choices = ["in", "out"] },
        new("ioDeposit", ControlKind.BoxTool, "Deposit") { Help = "Click a pad, or drag over several. The index rises along the drag.", Shortcut = "d" },
    ];

    protected override IEnumerable<LegendEntry> Legend() => PadLegend;

    protected override void DrawOver(LatticePainter painter)
    {
        painter.NamePes();
        foreach (var pad in Phase.Wiring.Pads.Where(pad => painter.IsDetailed && (pad.In ?? pad.Out) is not null))
        {
            // An arrow along the last stretch shows which way the values go.
            var (last, end) = (Map.At(pad.Cells[^2]), Map.At(pad.Cells[^2]).Towards(Map.At(pad.Cells[^1]), 0.8));
            var (from, to) = pad.In is null ? (last, end) : (end, last);
            painter.Scene.Layer("flow").Line(from.X, from.Y, to.X, to.Y, Style.Line(LatticePainter.PadRole(pad), 2.5f) with { Arrow = true });
        }
    }

    protected override void Apply(Stroke stroke, DesignEdits edits, Reaction reaction)
    {
        int Distance(Wire pad) => Math.Abs(Grid.Row(pad.Cells[^1]) - Grid.Row(stroke.From)) + Math.Abs(Grid.Column(pad.Cells[^1]) - Grid.Column(stroke.From));
        var pads = !stroke.IsDrag && WireAt(stroke.Gesture.At) is { Pad: > 0 } clicked
            ? [clicked]
            : Phase.Wiring.Pads.Where(pad => pad.Cells[^2..].Any(cell => Grid.IsBetween(cell, stroke.From, stroke.To))).OrderBy(Distance).ToArray();
        Deposit(pads, edits);
    }

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        if (control == "range" && value.Length > 0)
        {
            State.Controls.Remove(control);
            Deposit([.. Selector.Nodes(new YamlScalar(value), Phase.Wiring.Pads.Length).Select(pad => Phase.Wiring.Pads[pad])], edits);
        }
        else if (control == "data" && WireAt(State.Selected) is { In: { } stream } pad && DataOf(pad) is not null)
        {
            new StreamEdits(edits, Phase).SetData(stream, value);
        }
    }

    private string PortOf(Wire pad) => Phase.Wiring.PortNames[pad.NearSide] ?? "";

    /// <summary>Null where the pad is not fed by one of the design's inputs.</summary>
    private List<Datum>? DataOf(Wire? pad) => pad?.In is { } stream ? Plan.Inputs.GetValueOrDefault(stream.Name)?.ElementAtOrDefault(stream.Index - 1) : null;

    private void Deposit(Wire[] pads, DesignEdits edits)
    {
        if (pads.Length == 0)
        {
            throw new DesignException("There is no pad there. Pads are the small squares outside the lattice.");
        }

        var (streams, name) = (new StreamEdits(edits, Phase), State.Text("stream").Trim());
        if (name.Length == 0)
        {
            streams.Detach(pads);
            return;
        }

        var first = (int)new YamlScalar(State.Text("index", "1")).AsInteger("index", 1, 10_000);
        streams.Attach(pads, new StreamName(name, first), outward: State.Text("direction") == "out");
    }
}
