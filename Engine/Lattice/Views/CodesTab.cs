using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Editing;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Poker's code names: which code each PE runs, and with what arguments.</summary>
internal sealed class CodesTab(Viewing viewing) : NamingTab(viewing, "codes", "Codes")
{
    private const string CodeControl = "code";

    public override string Caption => Plan.Codes.Count == 0
        ? "Code names. The program has no code yet: add one, and write it in the source."
        : "Code names. Click a PE to type its code, or deposit one. An empty name takes the code away.";

    protected override List<string> Names => [.. Plan.Codes.Values.Select(code => code.Name)];

    public override IEnumerable<Panel> Panels()
    {
        PanelRow Row(Code code, int index) => new(Element.Of(Elements.Row, index), [Signature(code), $"{Phase.Setups.Count(setup => setup?.Code == code)}"])
        {
            Swatch = Paint.Series(index),
        };

        yield return Paged("codes", "The program's codes", [.. Plan.Codes.Values], Row) with
        {
            Columns = ["Code", "PEs"],
            Controls = [Button("newCode", "Add a code", "Adds a small code to the program, to start from.")],
            Empty = "There is no code yet.",
        };
        yield return ReplacePanel;
    }

    public override ElementInfo? Describe(Hit hit) => base.Describe(hit) is { } info && PeAt(hit) is { } pe && Grid.IsWorking(pe)
        ? info with { Actions = [new("ownCode", ControlKind.Text, "Its code", Phase.Setups[pe] is { } setup ? Call(setup) : "")] }
        : base.Describe(hit);

    protected override IEnumerable<Control> Controls() =>
        [Field(CodeControl, "Code, as sort(16)", "A code's name, and its arguments in brackets."), .. DepositControls];

    protected override void DrawOver(LatticePainter painter)
    {
        var (layer, names) = (painter.Scene.Layer("codes"), Names);
        foreach (var setup in painter.PesInSight.Select(pe => Phase.Setups[pe]).OfType<PeSetup>())
        {
            painter.Tint(layer, setup.Pe, Paint.Series(names.IndexOf(setup.Code.Name)));
            if (painter.BoxPixels >= 28)
            {
                painter.Write(layer, setup.Pe, [(setup.Code.Name, Role.Text), .. Arguments(setup).Select(argument => (argument, Role.Muted))]);
            }
        }
    }

    protected override void Deposit(int[] pes, NameEdits names) => names.SetCode(pes, State.Text(CodeControl));

    protected override int Replace(string old, string text, NameEdits names) => names.ReplaceInCodes(old, text);

    /// <summary>Opens the code in the editor, and takes it up for depositing.</summary>
    protected override void Choose(int row, Reaction reaction)
    {
        if (Plan.Codes.Values.ElementAtOrDefault(row) is { } code)
        {
            State.Controls[CodeControl] = code.Parameters.Length == 0 ? code.Name : $"{code.Name}({string.Join(", ", code.Parameters.Select(_ => 0))})";
            reaction.Reveal = code.Span;
        }
    }

    protected override void Use(string control, string value, DesignEdits edits, Reaction reaction)
    {
        if (control == "ownCode" && PeAt(State.Selected) is { } pe)
        {
            State.Controls[CodeControl] = value;
            new NameEdits(edits, Phase).SetCode([pe], value);
        }
        else if (control == "newCode")
        {
            AddCode(edits, reaction);
        }
        else
        {
            base.Use(control, value, edits, reaction);
        }
    }

    private static string Signature(Code code) =>
        code.Parameters.Length == 0 ? code.Name : $"{code.Name}({string.Join(", ", code.Parameters.Select(parameter => parameter.Name))})";

    private static IEnumerable<string> Arguments(PeSetup setup) =>
        setup.Code.Parameters.Zip(setup.Arguments, (parameter, value) => new Datum(parameter.Type, value).ToString());

    private static string Call(PeSetup setup) => setup.Arguments.Length == 0 ? setup.Code.Name : $"{setup.Code.Name}({string.Join(", ", Arguments(setup))})";

    private void AddCode(DesignEdits edits, Reaction reaction)
    {
        var name = Enumerable.Range(1, Plan.Codes.Count + 1).Select(number => $"cell{number}").First(free => !Plan.Codes.ContainsKey(free));
        var program = Plan.Settings.Node(LatticeKeys.Program);
        var code = $"code {name}; trace x; ports left, right;\nbegin\n  int x;\n  x <- left;\n  right <- x + 1\nend.\n";
        edits.Set(LatticeKeys.Program.Name, YamlEditor.Block($"{program?.AsText("program").TrimEnd()}\n{code}".TrimStart()));
        State.Controls[CodeControl] = name;
        reaction.Reveal = program?.Span ?? SourceSpan.At(Plan.Main.File, 1, 1);
    }
}
