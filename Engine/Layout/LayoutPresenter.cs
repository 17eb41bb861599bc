using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Shows a script's result in the <see cref="LayoutViewer"/>, and each earlier tick as a <see cref="StepPicture"/> in it.</summary>
internal sealed class LayoutPresenter : Presenter<LayoutRun>
{
    private const string ViewId = "layout";

    private readonly LayoutViewer viewer;
    private readonly VariableList variables;
    private (ScriptStep Step, StepPicture Picture)? stepped;
    private List<GridRect>? warned;

    public LayoutPresenter()
    {
        variables = new VariableList(State);
        viewer = new LayoutViewer(State, ViewId) { ExpressionOf = variables.NameOf };
    }

    public override bool DrawsHover => true;

    public override int Phases => Step?.Phases ?? 1;

    /// <summary>The picture of this tick's call, if it has one.</summary>
    private StepPicture? Step
    {
        get
        {
            if (Run.Current is { } step && !ReferenceEquals(stepped?.Step, step))
            {
                stepped = (step, new StepPicture(step, failed: Run.Done));
            }

            return Run.Current is null ? null : stepped!.Value.Picture;
        }
    }

    /// <summary>The viewer, brought up to this tick.</summary>
    private LayoutViewer Viewer
    {
        get
        {
            viewer.Show(Step?.Hierarchy ?? Run.Summary.Hierarchy, Run.Library.Technology);
            variables.Variables = Run.Current?.Variables ?? (Run.Done ? Run.Recording?.FinalVariables : null) ?? [];
            return viewer;
        }
    }

    /// <summary>The step, unless the user has opened a cell of it.</summary>
    private StepPicture? ShownStep => Step is { } step && Viewer.Opened == step.Hierarchy ? step : null;

    public override IReadOnlyList<ViewInfo> Views()
    {
        var view = Viewer.View("Layout");
        return [view with { Controls = [.. view.Controls, .. StepControls.Of(Run)], Legend = [.. Step?.Legend ?? [], .. view.Legend] }];
    }

    public override Rect Bounds(string view, Size pane) => ShownStep?.Extent.WithMargin(pane, 44) ?? Viewer.Bounds(pane);

    public override void Draw(string view, Scene scene)
    {
        Viewer.Lit = variables.Hovered is { } symbol ? new Lighting(symbol, each => each == symbol)
            : HoveredInSource() is var (span, matches) ? new Lighting(span, matches)
            : null;
        var element = Element.Of((int)ViewerElement.Operand, Run.Tick);
        Viewer.Draw(scene, ShownStep is { } step ? () => step.Draw(scene, viewer.Inks, State.PhasesLeft, element) : null);
        if (Run.Tick == 0)
        {
            Annotations.Veil(scene, "not yet", 0.85f);
            scene.Message(scene.IsMiniature() ? [] : ["Press Step to build this, one operator at a time."]);
        }
        else if (Step is null && Run.Result.Extent.IsNone)
        {
            scene.Message("The result is empty.");
        }
        else if (Step is null && Viewer.Opened.Root == Run.Result)
        {
            (warned ??= WarnedFrames()).ForEach(frame => RulePainter.TooClose(scene, frame));
        }
    }

    public override void Read(Readout readout)
    {
        var symbol = Step?.Symbol ?? Run.Result;
        var unit = Viewer.Lengths.Headline;
        readout.Add("Width", Lengths.Brief(symbol.Frame.Width * unit.PerSceneUnit), unit.Name);
        readout.Add("Height", Lengths.Brief(symbol.Frame.Height * unit.PerSceneUnit), unit.Name);
        readout.Add("Shapes", Lengths.Brief(symbol.Shapes), "as if flattened");
        var nets = Step is null && Run.Library.Technology.Layers.Any(layer => layer.Conductors != 0) ? Run.Summary.Measurement?.NetCount : null;
        readout.Add("Nets", nets is null ? null : Lengths.Count(nets.Value),
            Step is not null ? "" : nets is not null ? "click one to trace it" : "not counted");
        foreach (var (name, value) in Step is null ? Run.Reports.Take(4) : [])
        {
            readout.Add(name, value is long and >= 1_000_000 ? Lengths.Brief((long)value) : value);
        }

        readout.Caption = Run.Fault?.Message is { } failure && Run.Done ? failure
            : Run.Current is { } step ? Caption(step)
            : Run.Done && Run.Recording is { } recording && recording.Count > recording.Steps.Count
                ? $"The first {Lengths.Count(recording.Steps.Count)} of the {Lengths.Count(recording.Count)} steps can be stepped through."
                : null;
    }

    public override ElementInfo? Describe(Hit hit) => Viewer.Describe(hit);

    public override void Handle(Gesture gesture, Reaction reaction)
    {
        Viewer.Handle(gesture, reaction);
        StepControls.Handle(gesture, Run, State.Caret, reaction);
    }

    /// <summary>While stepping, the variables come first.</summary>
    public override IReadOnlyList<Panel> Panels()
    {
        List<Panel> panels = [.. Viewer.Panels()];
        if (!Run.Done || variables.Variables.Length > 0)
        {
            panels.Insert(Run.Done ? panels.Count : 0, variables.Panel(Viewer.Inks));
        }

        return panels;
    }

    public override IReadOnlyList<SourceMark> Marks() =>
    [
        .. Run.Current is { } step && !Run.Done
            ? Scope.Chain(step.Scope).Where(scope => !scope.IsLoop).Take(20).Select(scope => new SourceMark(scope.Span, MarkKind.Faint))
                .Prepend(new SourceMark(step.Origin.Span, MarkKind.Current))
            : [],
        .. HoveredInSource() is var (span, _) ? [new SourceMark(span, MarkKind.Lit)] : Array.Empty<SourceMark>(),
    ];

    public override IReadOnlyList<Field> Parameters() => [.. Run.Parameters.Select(parameter => parameter.ToField())];

    protected override void OnRunReplaced() => (stepped, warned) = (null, null);

    private (SourceSpan Span, Func<Symbol, bool> Matches)? HoveredInSource() => State.HoveredSource is { } place ? Run.Recording?.At(place) : null;

    /// <summary>The call with its values, where a symbol goes by the variable that holds it.</summary>
    private string Caption(ScriptStep step)
    {
        var arguments = step.Arguments.Select(value => value.Peeked is { } symbol ? variables.NameOf(symbol) ?? value.ToString() : value.ToString());
        var outcome = step.Made is { } made ? $" → {Lengths.Count(made.Frame.Width)} × {Lengths.Count(made.Frame.Height)}" : "";
        var rule = step.Working switch
        {
            Aligning aligning => $": the second goes {aligning.Alignment.Help}",
            Routed when State.PhasesLeft == Phases - 1 => ": the borders",
            Routed when State.PhasesLeft > 0 => ": the wires so far",
            _ => "",
        };
        return $"{step.Origin.Maker}({string.Join(", ", arguments)}){outcome}{rule}";
    }

    /// <summary>Where in the result the wires lie that a router warned of.</summary>
    private List<GridRect> WarnedFrames()
    {
        HashSet<Symbol> wires = [.. Run.Recording?.Warned ?? []];
        var frames = new List<GridRect>();
        if (wires.Count > 0 && Sieve.Matching(Run.Summary.Hierarchy, wires.Contains, withContent: false) is { } marked)
        {
            for (var walk = new Walk(marked).Over(marked.Extent); frames.Count < 200 && walk.Next();)
            {
                frames.AddRange(walk.Symbol.Artwork.Boxes.Select(box => walk.Transform.Apply(box.Rect)));
            }
        }

        return frames;
    }
}
