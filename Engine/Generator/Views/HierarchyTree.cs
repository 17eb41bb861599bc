using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>A drawn view's objects as a tree (Liem, figures 2-17, 2-21 and 2-25). What is unfolded stays so from edit to edit.</summary>
internal sealed class HierarchyTree(ViewState state)
{
    private const string Id = "hierarchy";
    private const int MostRows = 100_000;

    /// <summary>Paths that the user has folded or unfolded.</summary>
    private readonly HashSet<string> toggled = [];
    private readonly List<(Part Part, long Copies, int Depth, string Path)> rows = [];
    private DrawnView? listed;
    private bool startsUnfolded;

    public Part? At(Hit? hit) => Item.Member.In(hit, rows.Count) is { } row ? rows[row].Part : null;

    /// <param name="unfolded">Whether the whole starts unfolded.</param>
    public Panel Panel(DrawnView view, IReadOnlyList<Control> controls, bool unfolded)
    {
        if (listed != view || startsUnfolded != unfolded)
        {
            startsUnfolded = unfolded;
            List(view);
        }

        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Id), 0, rows.Count - 1);
        var page = rows.Index().Skip(first).Take(Contracts.Panel.Page).Select(each =>
            new PanelRow(Item.Member.Id(each.Index), [each.Item.Part.Name.ToString(), each.Item.Copies > 1 ? $"× {each.Item.Copies}" : ""])
            {
                Depth = Math.Min(each.Item.Depth, 12),
                Open = each.Item.Part.Pieces.Length == 0 ? null : IsOpen(each.Item.Depth, each.Item.Path),
                Selected = state.Selected?.Element == Item.Member.Id(each.Index),
            });
        return new Panel(Id, "Hierarchy", [.. page]) { FirstRow = first, TotalRows = rows.Count, Controls = controls };
    }

    public ElementInfo? Describe(Hit hit, DesignSource source) => At(hit) is not { } part ? null : new ElementInfo(
        part.Name.ToString(),
        [part.Rule is { } rule ? source.Excerpt(rule) : "a leaf", $"{part.Frame.Width} × {part.Frame.Height}, {part.Leaves} leaves"])
    {
        Source = part.Rule is null ? [] : [part.Rule.Span],
    };

    public void Handle(Gesture gesture)
    {
        if (gesture.Kind is GestureKind.Fold or GestureKind.DoubleClick && Item.Member.In(gesture.At, rows.Count) is { } row)
        {
            toggled.SymmetricExceptWith([rows[row].Path]);
            List(listed!);
        }
    }

    private bool IsOpen(int depth, string path) => (depth == 0 && startsUnfolded) != toggled.Contains(path);

    private void List(DrawnView view)
    {
        listed = view;
        rows.Clear();
        var waiting = new Stack<(Part Part, long Copies, int Depth, string Path)>([(view.Whole, 1, 0, "")]);
        while (rows.Count < MostRows && waiting.TryPop(out var row))
        {
            rows.Add(row);
            foreach (var (part, copies) in IsOpen(row.Depth, row.Path) ? DrawnView.Members(row.Part).Take(MostRows).Reverse() : [])
            {
                waiting.Push((part, copies, row.Depth + 1, $"{row.Path}/{part.Name}"));
            }
        }
    }
}
