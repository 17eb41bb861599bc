using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Symbols to light, every copy of them.</summary>
/// <param name="Key">Equal for equal requests, so that the picture can be kept between frames.</param>
internal sealed record Lighting(object Key, Func<Symbol, bool> Matches);

/// <summary>
/// A layout viewer as one view of a presenter: picture, layer list, cell tree, rulers, crossings and nets. The presenter passes
/// its own calls on, with all gestures, and must say that it <see cref="Presenter.DrawsHover"/>.
/// </summary>
internal sealed class LayoutViewer(ViewState state, string view)
{
    private const string LabelSwitch = "labels";
    private const int MostPictures = 12;

    private readonly LayerList layers = new(state);
    private readonly CellTree cells = new(state);
    private readonly NetTracer nets = new(state);
    private readonly CrossingOverlay crossings = new(state);
    private readonly Rulers rulers = new();
    private readonly Dictionary<object, MaskPicture?> pictures = [];
    private readonly Dictionary<Symbol, Symbol> originals = [];
    private Hierarchy whole = new(new Symbol());
    private Technology technology = null!;
    private Hierarchy? opened;
    private (int? Depth, Symbol Symbol)? drawn;
    private (HashSet<string> Hidden, Inks Inks)? inks;

    public Lengths Lengths { get; private set; } = null!;

    /// <summary>What the pointer is on elsewhere, as in the source.</summary>
    public Lighting? Lit { get; set; }

    /// <summary>How the source names a symbol, where it can. If this is set, a click on a crossing writes into the source.</summary>
    public Func<Symbol, string?>? ExpressionOf { get; set; }

    /// <summary>The layers that are not hidden, in their own colours.</summary>
    public Inks Inks
    {
        get
        {
            if (inks?.Hidden.SetEquals(state.Hidden) != true)
            {
                HashSet<string> hidden = [.. state.Hidden];
                inks = (hidden, new Inks(layer => !hidden.Contains(layer.Name)));
                pictures.Clear();
            }

            return inks.Value.Inks;
        }
    }

    /// <summary>The hierarchy of the cell that is open alone, or of the whole.</summary>
    public Hierarchy Opened
    {
        get
        {
            if (opened?.Root != cells.Opened)
            {
                (opened, drawn) = (cells.Opened == whole.Root ? whole : new Hierarchy(cells.Opened), null);
                layers.Show(opened);
                nets.Show(opened.Root);
                pictures.Clear();
            }

            return opened;
        }
    }

    /// <summary>The open symbol, cut off at the chosen depth.</summary>
    private Symbol Drawn
    {
        get
        {
            var root = Opened.Root;
            if (drawn is null || drawn.Value.Depth != cells.Depth)
            {
                originals.Clear();
                drawn = (cells.Depth, cells.Depth is { } depth ? Sieve.ToDepth(root, depth, originals) : root);
            }

            return drawn.Value.Symbol;
        }
    }

    /// <summary>Call it before anything else, and whenever there is another layout. What the user has chosen stays, where it still exists.</summary>
    public void Show(Hierarchy hierarchy, Technology shownIn)
    {
        if (whole != hierarchy)
        {
            (whole, opened, inks) = (hierarchy, null, technology == shownIn ? inks : null);
            (technology, Lengths) = (shownIn, new Lengths(shownIn));
            cells.Show(hierarchy);
            crossings.Forget();
        }
    }

    public ViewInfo View(string title)
    {
        _ = Opened;
        Control[] labels = whole.Root.HasLabels ? [state.Toggle(LabelSwitch, "Labels", true)] : [];
        return new ViewInfo(view, title)
        {
            Legend = layers.Legend,
            Units = Lengths.Units,
            Controls = [.. rulers.Controls, crossings.Control, .. labels, .. cells.TrailControls, .. cells.SelectionControls],
        };
    }

    public Rect Bounds(Size pane) => Opened.Root.Extent.WithMargin(pane, 26);

    /// <param name="masks">Draws the layout in another way than in its layers' colours.</param>
    public void Draw(Scene scene, Action? masks = null)
    {
        Annotations.Grid(scene, technology);
        if (masks is null)
        {
            Picture(Drawn, () => Drawn, Inks)!.Draw(scene, "mask");
        }
        else
        {
            masks();
        }

        nets.Draw(scene);
        DrawLit(scene);
        if (scene.IsMiniature())
        {
            return;
        }

        if (state.IsOn(LabelSwitch, true) || cells.Depth is not null)
        {
            Annotations.Labels(scene, Drawn, Inks.Shows);
        }

        if (crossings.IsOn)
        {
            crossings.Draw(scene, cells.Selected is null ? Drawn : Opened.Root, Marked, Inks.Shows);
        }

        rulers.Draw(scene, Lengths);
        if (state.Hovered is { Element: 0 } hit && state.Tool != Rulers.Tool && Pick(hit) is { } picked)
        {
            scene.Layer("hovered shape").Shape(picked.Shape, Style.Line(Role.Text, 1.5f));
        }
    }

    /// <summary>The shape at a place in this view.</summary>
    public PickedShape? Pick(Hit hit) => hit.Target == view && PickedShape.At(Drawn, hit, Inks.Shows) is { } picked
        ? picked with { Path = [.. picked.Path.Select(symbol => originals.GetValueOrDefault(symbol, symbol))] }
        : null;

    public ElementInfo? Describe(Hit hit)
    {
        if ((layers.Describe(hit) ?? cells.Describe(hit, Lengths) ?? crossings.Describe(hit, Expression, Lengths)) is { } known)
        {
            return known;
        }

        if (state.Tool == Rulers.Tool || Pick(hit) is not { Shape: var shape } picked)
        {
            return null;
        }

        List<string> path = [.. picked.Cells];
        var info = new ElementInfo(
            shape.Layer == Inks.CellFrame ? path[^1] : $"{shape.Layer.Name} {(shape.Polygon is null ? "box" : "polygon")}",
            [Lengths.SizeOf(shape.Rect), shape.Rect.ToString(),
                .. path.Count == 0 ? [] : new[] { string.Join(" › ", path.Count > 6 ? [path[0], "…", .. path[^4..]] : path) }])
        {
            Source = [.. picked.Source],
        };
        return ReferenceEquals(hit, state.Selected) ? nets.Describe(info) : info;
    }

    public IEnumerable<Panel> Panels()
    {
        _ = Opened;
        return new[] { nets.Panel(), layers.Panel(), cells.Panel() }.OfType<Panel>();
    }

    public void Handle(Gesture gesture, Reaction reaction)
    {
        var before = Opened;
        layers.Handle(gesture);
        rulers.Handle(gesture);
        nets.Handle(gesture);
        cells.Handle(gesture);
        var picked = gesture.At is null ? null : Pick(gesture.At);
        switch (gesture)
        {
            case { Kind: GestureKind.Drag, At: { } from, To: { } to } when from.Target == view && state.Tool == Rulers.Tool:
                rulers.Add(from, to);
                break;
            case { Kind: GestureKind.Click, At: null }:
                nets.Clear();
                break;
            case { Kind: GestureKind.Click, At: { } at } when at.Target == view && state.Tool != Rulers.Tool:
                if (!crossings.Click(at, Expression, ExpressionOf is not null, reaction))
                {
                    nets.Click(at, picked, gesture.Shift, reaction);
                    reaction.Reveal = gesture.Shift ? null : picked?.Source.Cast<SourceSpan?>().FirstOrDefault();
                }

                break;
            case { Kind: GestureKind.DoubleClick } when picked?.Path.Skip(1).FirstOrDefault(symbol => symbol.Name is not null) is { } cell:
                cells.Enter(cell.Name!);
                state.Selected = null;
                break;
        }

        if (Opened != before)
        {
            nets.Clear();
            reaction.Focus = (view, null);
        }
    }

    /// <summary>A picture that is kept while the layout and its hidden layers stay as they are.</summary>
    public MaskPicture? Picture(object key, Func<Symbol?> symbol, Inks colours, GridTransform transform = default)
    {
        _ = (Opened, Inks);
        if (!pictures.TryGetValue(key, out var picture))
        {
            pictures.Keys.Where(old => pictures.Count > MostPictures && old != Drawn).ToList().ForEach(old => pictures.Remove(old));
            picture = pictures[key] = symbol() is { } made ? new MaskPicture(made, colours, transform) : null;
        }

        return picture;
    }

    private string Expression(Symbol symbol) =>
        ExpressionOf?.Invoke(symbol) ?? (symbol.Name is { } name ? $"gs({ScriptParameter.Literal(name)})" : "s");

    /// <summary>The selected cell's copies show their crossings; without one, the whole does, and so do cells that are drawn as frames.</summary>
    private Symbol? Marked(Symbol symbol) => cells.Selected is { } selected
        ? (symbol == selected ? symbol : null)
        : symbol == Drawn || Sieve.IsNamedFrame(symbol) ? originals.GetValueOrDefault(symbol, symbol) : null;

    private void DrawLit(Scene scene)
    {
        var lit = Lit ?? (cells.Hovered is { } hovered && hovered != cells.Selected ? new Lighting(hovered, symbol => symbol == hovered) : null);
        var picture = layers.Lifted is { } layer
            ? Picture((Drawn, layer), () => Drawn, new Inks(each => each == layer, strength: 1.7f))
            : lit is null ? null : Picture((nameof(Lit), lit.Key), () => Sieve.Matching(Opened, lit.Matches, withContent: true), Inks);
        if (picture is not null)
        {
            Annotations.Veil(scene, "veil");
            picture.Draw(scene, "lit");
        }

        if (cells.Selected is { } selected)
        {
            Picture((nameof(CellTree), selected), () => Sieve.Matching(Opened, symbol => symbol == selected, withContent: false), Inks)?.Draw(
                scene, "selected");
        }
    }
}
