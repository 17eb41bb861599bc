using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>A drawn view's objects as a tree (Liem, figures 2-17, 2-21 and 2-25). What is unfolded stays so from edit to edit.</summary>
internal sealed class HierarchyTree(ViewState state, string viewId)
{
    private const int MostRows = 100_000;

    /// <summary>Paths that the user has folded or unfolded. The whole starts unfolded, and the rest folded.</summary>
    private readonly HashSet<string> toggled = [];
    private readonly List<Row> rows = [];
    private DrawnView view = null!;
    private int? revealed;

    /// <summary>Of its panel.</summary>
    public string Id { get; } = $"hierarchy-{viewId}";

    public void Show(DrawnView shown)
    {
        (view, revealed) = (shown, null);
        List();
    }

    public Part? At(Hit? hit) => RowAt(hit)?.Part;

    /// <summary>Unfolds the way to a copy that was clicked in the picture, and marks its row.</summary>
    public void Reveal(Visit visit)
    {
        var path = "";
        foreach (var inner in visit.Outward.Reverse().Skip(1))
        {
            toggled.SymmetricExceptWith(IsOpen(path) ? [] : [path]);
            path = $"{path}/{inner.Part.Name}";
        }

        List();
        revealed = rows.FindIndex(row => row.Path == path) is >= 0 and var found ? found : null;
    }

    public Panel Panel()
    {
        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Id), 0, rows.Count - 1);
        var marked = state.Selected?.Target == viewId ? revealed : null;
        var page = rows.Index().Skip(first).Take(Contracts.Panel.Page).Select(each =>
            new PanelRow(Item.Member.Id(each.Index), [each.Item.Part.Name + (each.Item.Copies > 1 ? $" × {each.Item.Copies}" : "")])
            {
                Depth = Math.Min(each.Item.Depth, 12),
                Open = each.Item.Part.Pieces.Length == 0 ? null : IsOpen(each.Item.Path),
                Selected = each.Index == marked || each.Item == RowAt(state.Selected),
            });
        return new Panel(Id, "Hierarchy", [.. page]) { FirstRow = first, TotalRows = rows.Count, Follow = marked };
    }

    public ElementInfo? Describe(Hit hit, DesignSource source) => At(hit) is not { } part ? null : new ElementInfo(
        part.Name.ToString(),
        [part.Rule is { } rule ? source.Excerpt(rule) : "a leaf", $"{part.Frame.Width} × {part.Frame.Height}, {part.Leaves} leaves"])
    {
        Source = part.Rule is null ? [] : [part.Rule.Span],
    };

    public void Handle(Gesture gesture)
    {
        if (gesture.Kind is GestureKind.Fold or GestureKind.DoubleClick && RowAt(gesture.At) is { } row)
        {
            toggled.SymmetricExceptWith([row.Path]);
            Show(view);
        }
    }

    private Row? RowAt(Hit? hit) => hit?.Target == Id && Item.Member.In(hit, rows.Count) is { } row ? rows[row] : null;

    private bool IsOpen(string path) => path.Length == 0 != toggled.Contains(path);

    private void List()
    {
        rows.Clear();
        var waiting = new Stack<Row>([new(view.Whole, 1, 0, "")]);
        while (rows.Count < MostRows && waiting.TryPop(out var row))
        {
            rows.Add(row);
            foreach (var (part, copies) in IsOpen(row.Path) ? DrawnView.Members(row.Part).Take(MostRows).Reverse() : [])
            {
                waiting.Push(new Row(part, copies, row.Depth + 1, $"{row.Path}/{part.Name}"));
            }
        }
    }

    private sealed record Row(Part Part, long Copies, int Depth, string Path);
}
