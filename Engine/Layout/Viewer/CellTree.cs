using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>The panel of cells, and which of them is selected or open alone. It goes by names, and so outlasts edits.</summary>
internal sealed class CellTree(ViewState state)
{
    private const string Id = "cells";
    private const string Search = "find-cell";
    private const string DepthControl = "cell-depth";
    private const string TrailControl = "cell-trail-";
    private const string OpenControl = "open-cell";
    private const int DeepestShown = 64;

    private readonly ElementTable<Node> nodes = new(ViewerElement.Cell);

    /// <summary>Nodes that the user has turned from their usual state, which is open for the root and closed for the rest.</summary>
    private readonly HashSet<Node> turned = [];
    private readonly Dictionary<Symbol, List<(Symbol Cell, string Count)>> contents = [];
    private Dictionary<string, Symbol> cells = [];
    private Hierarchy hierarchy = new(new Symbol());
    private List<string> trail = [];
    private Node? selected;
    private int? levels;

    public Symbol? Selected => selected?.Name is { } name ? cells.GetValueOrDefault(name) : null;

    public Symbol? Hovered => nodes.Find(state.Hovered)?.Name is { } name ? cells.GetValueOrDefault(name) : null;

    /// <summary>The cell that is open alone, or the whole.</summary>
    public Symbol Opened => Trail.Count > 0 ? cells[Trail[^1]] : hierarchy.Root;

    /// <summary>The level at which cells are drawn as frames; null where all are drawn in full.</summary>
    public int? Depth =>
        (int)state.Number(DepthControl, int.MaxValue) is var depth && depth < int.MaxValue && depth < Levels ? Math.Max(1, depth) : null;

    /// <summary>A button for the whole and for each cell on the way to the open one.</summary>
    public IEnumerable<Control> TrailControls => Trail.Count == 0 ? [] : Trail.Prepend(RootName).Select((name, index) =>
        new Control(TrailControl + Values.Exact(index), ControlKind.Action,
            $"{(index == 0 ? '‹' : '›')} {Shortened(name, 16)}")
        { Disabled = index == Trail.Count, Help = "Go back to this cell" })
        .Where((_, index) => index == 0 || index >= Trail.Count - 2);

    private List<string> Trail => [.. trail.TakeWhile(cells.ContainsKey)];

    private string RootName => hierarchy.Root.Name ?? "top";

    /// <summary>The depth at which nothing is left as a frame.</summary>
    private int Levels
    {
        get
        {
            if (levels is null)
            {
                var below = new Dictionary<Symbol, int>();
                foreach (var symbol in hierarchy.BottomUp)
                {
                    below[symbol] = symbol.Uses.Aggregate(
                        0, (most, child) => Math.Max(most, below[child.Symbol] + (child.Symbol.Name is null ? 0 : 1)));
                }

                levels = Math.Min(DeepestShown, below[hierarchy.Root] + 1);
            }

            return levels.Value;
        }
    }

    /// <summary>For the cell that is selected, a button that does what a double click does.</summary>
    public IEnumerable<Control> SelectionControls =>
        Selected is null ? [] : [new Control(OpenControl, ControlKind.Action, "Open cell") { Help = "Show it alone" }];

    public void Show(Hierarchy shown)
    {
        (hierarchy, levels) = (shown, null);
        cells = shown.Cells.DistinctBy(cell => cell.Name).ToDictionary(cell => cell.Name!);
        contents.Clear();
    }

    public Panel Panel()
    {
        var search = state.Text(Search).Trim();
        var all = search.Length == 0 ? Unfolded() :
        [
            .. cells.Values.Where(cell => cell.Name!.Contains(search, StringComparison.OrdinalIgnoreCase))
                .Select(cell => (new Node(new Node(null, null), cell.Name), Lengths.Count(hierarchy.Instances(cell)), 0, (bool?)null)),
        ];
        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Id), 0, Math.Max(0, all.Count - Contracts.Panel.Page));
        var rows = all.Skip(first).Take(Contracts.Panel.Page)
            .Select(row => new PanelRow(nodes.IdOf(row.Node), [Shortened(row.Node.Name ?? RootName, 28 - (2 * row.Depth)), row.Count])
            {
                Depth = row.Depth,
                Open = row.Open,
                Selected = row.Node.Name is not null && row.Node.Name == selected?.Name,
            });
        var depth = new Control(DepthControl, ControlKind.Slider, "Depth", Values.Exact(Depth ?? Levels))
        {
            Min = 1,
            Max = Levels,
            Help = "Deeper cells are drawn as named frames"
        };
        return new Panel(Id, "Cells", [.. rows])
        {
            Controls = Levels > 1 ? [new Control(Search, ControlKind.Text, "Find a cell", state.Text(Search)), depth] : [],
            FirstRow = first,
            TotalRows = all.Count,
            Empty = "No cell has such a name.",
        };
    }

    public ElementInfo? Describe(Hit hit, Lengths lengths)
    {
        // An inspector would push the rows down between the two clicks of a double click.
        if (ReferenceEquals(hit, state.Selected) || nodes.Find(hit) is not { } node
            || (node.Name is null ? hierarchy.Root : cells.GetValueOrDefault(node.Name)) is not { } cell)
        {
            return null;
        }

        var copies = hierarchy.Instances(cell);
        return new ElementInfo(
            node.Name ?? RootName, [lengths.SizeOf(cell.Frame), $"{Lengths.Count(copies)} {(copies == 1 ? "instance" : "instances")} in all"])
        {
            Source = cell.Origin is { } origin ? [origin.Span] : [],
        };
    }

    /// <summary>Opens a cell within the open one.</summary>
    public void Enter(string name) => (trail, selected) = ([.. Trail, name], null);

    public void Handle(Gesture gesture)
    {
        var node = nodes.Find(gesture.At);
        if (gesture.Control?.StartsWith(TrailControl, StringComparison.Ordinal) == true
            && int.TryParse(gesture.Control.AsSpan(TrailControl.Length), out var kept))
        {
            trail = [.. trail.Take(kept)];
        }
        else if (gesture.Control == DepthControl && Depth is null)
        {
            state.Controls.Remove(DepthControl);
        }
        else if (gesture.Kind == GestureKind.Fold && node is not null)
        {
            turned.SymmetricExceptWith([node]);
        }
        else if ((gesture.Kind == GestureKind.DoubleClick ? node : gesture.Control == OpenControl ? selected : null) is { } chosen)
        {
            (trail, selected, state.Selected) = ([.. chosen.Names], null, null);
        }
        else if (gesture.Kind == GestureKind.Click && (node is not null || gesture.At is null or { Element: 0 }))
        {
            selected = node;
        }
    }

    /// <summary>A library's cells share a long prefix, so it is the start of a name that gives way.</summary>
    private static string Shortened(string name, int room) => name.Length <= Math.Max(12, room) ? name : $"…{name[^(Math.Max(12, room) - 1)..]}";

    /// <summary>Sorts row2 before row10.</summary>
    private static string Padded(string name) =>
        name.TrimEnd("0123456789".ToCharArray()) is var stem ? stem + name[stem.Length..].PadLeft(20, '0') : name;

    private List<(Node Node, string Count, int Depth, bool? Open)> Unfolded()
    {
        var rows = new List<(Node, string, int, bool?)>();
        Add(new Node(null, null), hierarchy.Root, "", 0);
        return rows;

        void Add(Node node, Symbol cell, string count, int depth)
        {
            var open = depth < DeepestShown && turned.Contains(node) != (depth == 0);
            var inner = open || cell.Uses.Length <= 64 ? Contents(cell) : null;
            rows.Add((node, count, depth, inner?.Count == 0 ? null : open));
            foreach (var (child, copies) in open ? inner! : [])
            {
                Add(new Node(node, child.Name), child, copies, depth + 1);
            }
        }
    }

    /// <summary>The cells that a cell holds through unnamed symbols alone. Those that are all in one array show its columns and rows.</summary>
    private List<(Symbol Cell, string Count)> Contents(Symbol cell)
    {
        if (contents.TryGetValue(cell, out var known))
        {
            return known;
        }

        var (copies, arrays) = (new Dictionary<Symbol, long>(), new Dictionary<Symbol, Repetition>());
        Hierarchy.Spread(cell, copies, (symbol, _) =>
        {
            var enters = symbol == cell || symbol.Name is null;
            foreach (var child in enters ? symbol.Children.Where(child => child.Array is not null) : [])
            {
                var element = child.Symbol;
                while (element is { Name: null, IsWrapper: true })
                {
                    element = element.Children[0].Symbol;
                }

                arrays[element] = child.Array!;
            }

            return enters;
        });
        return contents[cell] =
        [
            .. copies.Where(each => each.Key != cell && each.Key.Name is not null)
            .OrderBy(each => Padded(each.Key.Name!), StringComparer.Ordinal).Select(each => (
                each.Key,
                arrays.GetValueOrDefault(each.Key) is { } array && array.Count == each.Value
                    ? $"{Lengths.Count(array.Columns)} × {Lengths.Count(array.Rows)}"
                    : Lengths.Count(each.Value))),
        ];
    }

    /// <param name="Name">Null for the root.</param>
    private sealed record Node(Node? Parent, string? Name)
    {
        public IEnumerable<string> Names => Name is null ? [] : [.. Parent!.Names, Name];
    }
}
