namespace Latticework.Engine.Generator;

internal enum CheckKind
{
    Match,
    Outputs,
    Claims,
}

/// <summary>One row of the table <c>checks</c>.</summary>
internal sealed class Check(CheckKind kind, Description view)
{
    public CheckKind Kind => kind;

    public Description View => view;

    public long Failures { get; set; }

    /// <summary>The first vector that fails.</summary>
    public int FirstVector { get; set; }

    /// <summary>For a match, the leaves that differ or that only one view has, in either view.</summary>
    public List<(DrawnView View, Visit Leaf)> Leaves { get; } = [];

    /// <summary>The first failure in words, and where to look.</summary>
    public (string Text, SourceSpan Span) First { get; set; }

    public string Count => $"{Failures} {(kind == CheckKind.Match ? "place" : "vector")}{(Failures == 1 ? "" : "s")}";

    public Diagnostic Warning => Diagnostic.Warning(
        $"{(kind == CheckKind.Claims ? $"A claim of the {view.Id} view is false" : $"The {view.Id} view disagrees")} on {Count}. {First.Text}",
        First.Span);
}

/// <summary>A <c>MATCH</c>: the leaves that correspond from view to view (Liem, 2.2.2), compared in placement order.</summary>
internal sealed class Matching
{
    private readonly MatchStatement statement;
    private readonly Dictionary<DrawnView, List<Visit>> places = [];

    public Matching(MatchStatement statement, Elaboration design)
    {
        this.statement = statement;
        var views = design.Drawn.FindAll(view => view.Description.Leaves.Exists(statement.Groups.ContainsKey));
        foreach (var view in views.Where(view => view.IsCheckable && views[0].IsCheckable))
        {
            places[view] = [.. view.Placed.Where(leaf => statement.Groups.ContainsKey(leaf.Part.Name.Name))];
            if (view != views[0])
            {
                Checks.Add(Compare(views[0], view));
            }
        }
    }

    public List<Check> Checks { get; } = [];

    /// <summary>The leaves of other views that have the same place as one.</summary>
    public IEnumerable<(DrawnView View, Visit Leaf)> Partners(DrawnView view, Visit leaf)
    {
        var place = places.GetValueOrDefault(view)?.BinarySearch(leaf, Comparer<Visit>.Create((a, b) => a.FirstLeaf.CompareTo(b.FirstLeaf))) ?? -1;
        return places.Where(other => other.Key != view && place >= 0 && place < other.Value.Count).Select(other => (other.Key, other.Value[place]));
    }

    public bool Covers(DrawnView view) => places.Count > 1 && places.ContainsKey(view);

    private static string Describe(Visit? leaf) =>
        leaf is null ? "nothing" : string.Join(" in ", leaf.Outward.Take(2).Select(visit => visit.Part.Name));

    private Check Compare(DrawnView first, DrawnView view)
    {
        var check = new Check(CheckKind.Match, view.Description);
        for (var place = 0; place < Math.Max(places[first].Count, places[view].Count); place++)
        {
            var (theirs, ours) = (places[first].ElementAtOrDefault(place), places[view].ElementAtOrDefault(place));
            if (theirs is not null && ours is not null && statement.Groups[theirs.Part.Name.Name] == statement.Groups[ours.Part.Name.Name])
            {
                continue;
            }

            if (check.Failures++ == 0)
            {
                check.First = (
                    $"The first is place {place + 1} of the MATCH: it has {Describe(ours)}, and the {first.Id} view has {Describe(theirs)}.",
                    ours?.Outward.ElementAtOrDefault(1)?.Part.Rule?.Span ?? statement.Span);
            }

            check.Leaves.AddRange(new[] { (view, ours), (first, theirs) }.Where(each => each.Item2 is not null)!);
        }

        return check;
    }
}
