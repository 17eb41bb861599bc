using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice;

internal sealed partial class LatticePresenter
{
    private const int WarningElement = 4;
    private const int MostSearched = 200_000;

    public override ElementInfo? Describe(Hit hit)
    {
        if (WireAt(hit) is { } wire)
        {
            var data = wire.In is { } stream ? Plan.Inputs.GetValueOrDefault(stream.Name)?.ElementAtOrDefault(stream.Index - 1) : null;
            List<Control> actions = wire.Entry < 0 ? [] : [new("repeat", ControlKind.Text, "Repeat over, as 2 ."), new("remove", ControlKind.Action, "Remove")];
            actions.AddRange(data is { Count: <= 200 } ? [new("data", ControlKind.Text, "Data", string.Join(", ", data))] : []);
            var target = wire.Pad > 0 ? $"pad {wire.Pad}" : Grid.Name(wire.Cells[^1]);
            return new($"Wire from {Grid.Name(wire.Cells[0])} to {target}", [$"{wire.Switches} switches: {Grid.Moves(wire.Cells)}"])
            {
                Actions = actions,
                Source = wire.Entry >= 0 && Phase.Map["wires"]!.AsList("wires")[wire.Entry].Span is { } span ? [span] : [],
            };
        }

        if (CellOf(hit) is not { } cell)
        {
            return null;
        }

        if (Grid.PeAt(cell) is not (>= 0 and var number))
        {
            var crossing = Phase.Wires.Sum(each => each.Cells.Count(other => other == cell));
            return new($"Switch {Grid.Name(cell)}", [Grid.Faulty[cell] ? "Faulty" : $"{crossing} of {Grid.Crossover} wires"]);
        }

        var (pe, code) = (ProcessorAt(hit), Phase.Setups[number]?.Code);
        return new($"PE {Grid.Name(cell)}", [Grid.Faulty[cell] ? "Faulty" : code is null ? "No code" : $"{code.Name} {(pe is null ? "" : LatticeReport.Doing(pe))}"])
        {
            Details = pe is null ? [] : [.. code!.Variables.Where(variable => variable.Rows > 0 || variable.Type == XxType.Port).Select(each => Listed(pe, each))],
            Source = pe is null ? [] : [pe.Current.Span],
            Actions = View switch
            {
                LatticeView.Codes => [new("ownCode", ControlKind.Text, "Its code", code?.Name ?? "")],
                LatticeView.Ports when Phase.Places is null =>
                    [.. Grid.Sides.Select((side, index) => new Control($"side:{side}", ControlKind.Number, side, Phase.PortNames[(number * 8) + index] ?? ""))],
                _ when pe is not null => [.. code!.Variables.Where(variable => variable is { Rows: 0, Type: not XxType.Port })
                    .Select(each => new Control($"poke:{each.Name}", ControlKind.Number, each.Name, $"{pe.ValueOf(each)}") { Help = "Type a value to poke it." })],
                _ => [],
            },
        };
    }

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        try
        {
            var editor = new LatticeEditor(Plan, Phase, reaction);
            if (gesture is { Kind: GestureKind.Control, Control: { } control })
            {
                Use(control, gesture.Value ?? "", editor, reaction);
            }
            else if (gesture.At is { } row && Element.Kind(row.Element) == WarningElement)
            {
                reaction.Reveal = Plan.Warnings.ElementAtOrDefault((int)Element.Index(row.Element))?.Span;
            }
            else if (gesture is { Kind: GestureKind.Click or GestureKind.Drag, At: { } at } && at.Target == Key.Word(View)
                && Views().First(view => view.Id == at.Target).Controls.Any(each => each.Id == State.Tool))
            {
                Apply(gesture, LatticePainter.CellAt(Grid, at), LatticePainter.CellAt(Grid, gesture.To ?? at), editor);
            }
        }
        catch (DesignException refusal)
        {
            reaction.Values.Clear();
            reaction.Notice = refusal.Message;
        }
    }

    private static string Listed(Processor pe, Variable variable)
    {
        var values = Enumerable.Range(0, Math.Min(32, variable.Length)).Select(element => pe.ValueOf(variable, element))
            .Select(datum => datum.Type != XxType.Port ? $"{datum}" : datum.Value == 0 ? "null" : pe.Setup.Code.Ports[(int)datum.Value - 1]);
        return $"{variable.Name}: {string.Join(" ", values)}{(variable.Length > 32 ? " …" : "")}";
    }

    private LatticeWire? WireAt(Hit hit) => Element.Kind(hit.Element) == LatticePainter.WireElement
        ? Phase.Wires.Concat(Phase.Dangling).ElementAtOrDefault((int)Element.Index(hit.Element))
        : null;

    private int? CellOf(Hit hit) =>
        Element.Kind(hit.Element) == LatticePainter.CellElement && Element.Index(hit.Element) is var cell && cell < Grid.Cells && !Grid.IsOutside((int)cell)
            ? (int)cell
            : null;

    private Processor? ProcessorAt(Hit hit) => View == LatticeView.Trace && CellOf(hit) is { } cell ? Run.Phase.ByPe.ElementAtOrDefault(Grid.PeAt(cell)) : null;

    private void Apply(Gesture gesture, int from, int to, LatticeEditor editor)
    {
        // A brush counts a cell only near its centre, so that a diagonal does not catch the cells beside it.
        static bool Near(Hit hit) => double.Hypot(Math.IEEERemainder(hit.X, LatticePainter.Unit), Math.IEEERemainder(hit.Y, LatticePainter.Unit)) < 15;

        switch (State.Tool)
        {
            case "fault" when !Grid.IsOutside(from):
                editor.ToggleFault(from);
                break;
            case "route" when gesture.Kind == GestureKind.Drag:
                editor.Route(from, to);
                break;
            case "draw" when gesture.Kind == GestureKind.Drag:
                editor.Draw([from, .. gesture.Trail.Where(Near).Select(hit => LatticePainter.CellAt(Grid, hit)), to]);
                break;
            case "erase" when gesture.Kind == GestureKind.Click && WireAt(gesture.At!) is { } wire:
                editor.Erase([wire]);
                break;
            case "erase":
                editor.EraseWithin(from, to);
                break;
            case "depositStream":
                var pads = Phase.Pads.Where(pad => pad.Cells[^2..].Any(cell => editor.Within(cell, from, to))).OrderBy(pad => pad.Cells[0]);
                editor.SetStreams([.. pads], State.Text("stream").Trim(), State.Text("direction", "in"));
                break;
            case "depositCode" or "depositPort" when editor.Region(from, to) is { } selector:
                DepositOver(selector, editor);
                break;
        }
    }

    private void DepositOver(string selector, LatticeEditor editor)
    {
        Grid.Select(new YamlScalar(selector));
        if (View == LatticeView.Codes)
        {
            editor.SetCode(selector, State.Text("code"));
        }
        else
        {
            editor.SetPort(selector, State.Text("side", Grid.Sides[0]), State.Text("port"));
        }
    }

    private void Use(string control, string value, LatticeEditor editor, Reaction reaction)
    {
        var selected = State.Selected ?? new Hit("", 0);
        switch (control.Split(':'), WireAt(selected), CellOf(selected))
        {
            case (["change"], _, _):
                reaction.Seek = NextChange();
                break;
            case (["unfold"], _, _):
                editor.Unfold();
                break;
            case (["copy"], _, _) when Array.IndexOf(PhaseNames, value) is var index and >= 0:
                editor.CopyFrom(Plan.Phases[index]);
                break;
            case (["over"], _, _) when value.Length > 0:
                State.Controls.Remove("over");
                DepositOver(value, editor);
                break;
            case (["repeat"], { Entry: >= 0 } wire, _):
                editor.Repeat(wire, value);
                break;
            case (["remove"], { Entry: >= 0 } wire, _):
                editor.Erase([wire]);
                State.Selected = null;
                break;
            case (["data"], { In: { } stream }, _):
                editor.SetData(stream, value);
                break;
            case (["ownCode"], _, { } cell):
                editor.SetCode(Grid.Name(cell), value);
                break;
            case (["side", var side], _, { } cell):
                editor.SetPort(Grid.Name(cell), side, value);
                break;
            case (["poke", var variable], _, _) when ProcessorAt(selected) is { } pe:
                DataText.Field(new YamlScalar(value.Trim()));
                editor.Poke(pe.Phase.Outcome is null ? pe : throw new DesignException("The phase is over. Step back, then poke."), variable, value);
                reaction.Seek = Run.Tick;
                break;
        }
    }

    private long NextChange()
    {
        var (ahead, known) = (Snapshot.Copy(Run, out _), Traced(Run));
        bool Same(Processor pe) => pe.Setup.Code.Traced.All(each => known.GetValueOrDefault((pe.Setup.Pe, each.Offset)) == pe.Memory[each.Offset]);

        for (var work = 0; !ahead.Done && work < MostSearched && ahead.Phase.Processors.All(Same); work += 1 + ahead.Phase.Processors.Length)
        {
            ahead.Step();
        }

        return ahead.Tick;
    }
}
