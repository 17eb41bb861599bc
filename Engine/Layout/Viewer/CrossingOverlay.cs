using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>The switch that marks crossings. A click on a mark writes its <c>pt</c> into the source, and one on a side its <c>bd</c>.</summary>
internal sealed class CrossingOverlay(ViewState state)
{
    private const string Switch = "crossings";
    private const double SmallestMarkedPixels = 36;

    /// <summary>Within a smaller frame, numbers would run into each other and the cell's name.</summary>
    private const double SmallestNumberedPixels = 64;

    private readonly ElementTable<CrossingName> names = new(ViewerElement.Crossing);

    public Control Control => state.Toggle(Switch, "Crossings") with { Shortcut = "c", Help = "Mark the crossings of the selected cell" };

    public bool IsOn => state.IsOn(Switch);

    public void Forget() => names.Clear();

    /// <param name="marked">The symbol whose crossings a copy shows, or null for a copy that shows none.</param>
    public void Draw(Scene scene, Symbol root, Func<Symbol, Symbol?> marked, Func<MaskLayer, bool> shows)
    {
        var sides = scene.Layer("sides");
        var outer = new CrossingMarks(scene, scene.Layer("crossings"), shows, names.IdOf);
        var inner = new CrossingMarks(scene, scene.Layer("crossings"), shows, names.IdOf) { NumbersInside = true };
        bool HasRoom(GridRect extent) =>
            extent.LongerSide() * scene.Scale >= SmallestMarkedPixels && Math.Min(extent.Width, extent.Height) * scene.Scale >= SmallestMarkedPixels / 6;
        var walk = new Walk(root, child => HasRoom(child.Symbol.Extent)) { Allowance = 200_000 };
        for (walk.Over(scene.Drawn.ToGrid()); !inner.IsFull && walk.Next();)
        {
            if (marked(walk.Symbol) is not { Frame.IsNone: false } symbol)
            {
                continue;
            }

            foreach (var side in Sides.All)
            {
                var line = side.Of(symbol.Frame);
                var edge = walk.Transform.Apply(side.Rect(side.Along(symbol.Frame), new Stretch(line, line))).ToScene();
                sides.Box(edge, Style.Line(Role.Muted), names.IdOf(new CrossingName(symbol, side)));
            }

            var numbered = walk.Symbol == root || symbol.Frame.LongerSide() * scene.Scale >= SmallestNumberedPixels;
            (walk.Symbol == root ? outer : inner).Draw(symbol, walk.Transform, numbered: numbered);
        }
    }

    public ElementInfo? Describe(Hit hit, Func<Symbol, string> expressionOf, Lengths lengths)
    {
        if (names.Find(hit) is not { } name)
        {
            return null;
        }

        var edge = Edge.Of(name.Symbol, name.Side);
        if (name.Layer is not { } layer)
        {
            string[] counts = [.. edge.Layers.Take(8).Select(each => $"{Lengths.Count(each.Crossings.Count)} of {each.Layer.Name}")];
            return new ElementInfo(
                Written(name, expressionOf) ?? $"The {name.Side.Name()} side", [counts.Length > 0 ? string.Join(", ", counts) : "No crossings"]);
        }

        var crossing = edge.Crossings(layer)[name.Number - 1];
        var label = edge.LabelOf(layer, crossing);
        return new ElementInfo(Written(name, expressionOf)!,
            [$"{lengths.Of(crossing.Width)} wide, at {Values.Exact(crossing.Centre)}{(label.Length > 0 ? $", labelled {label}" : "")}"]);
    }

    /// <returns>Whether the click was on a mark.</returns>
    public bool Click(Hit hit, Func<Symbol, string> expressionOf, bool writes, Reaction reaction)
    {
        if (names.Find(hit) is not { } name)
        {
            return false;
        }

        if (writes && Written(name, expressionOf) is { } text)
        {
            reaction.Replacements.AddRange(state.Caret is { } caret ? [(caret, text)] : []);
            reaction.Notice = state.Caret is null ? $"Put the caret in the source first, and {text} will be written there." : null;
        }

        return true;
    }

    /// <summary>A side's border is that of the visible layer with the most crossings there.</summary>
    private string? Written(CrossingName name, Func<Symbol, string> expressionOf)
    {
        var layer = name.Layer ?? Edge.Of(name.Symbol, name.Side).Layers.Where(each => !state.Hidden.Contains(each.Layer.Name))
            .OrderByDescending(each => (each.Layer.Conductors != 0, each.Crossings.Count)).Select(each => each.Layer).FirstOrDefault();
        var arguments = $"{expressionOf(name.Symbol)}, \"{name.Side.Name()}\", {ScriptParameter.Literal(layer?.Name ?? "")}";
        return layer is null ? null : name.Layer is null ? $"bd({arguments})" : $"pt({arguments}, {Values.Exact(name.Number)})";
    }
}
