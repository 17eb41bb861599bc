using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>A layout, mixed or schematic view, expanded. All that needs it flat is made when first asked for.</summary>
/// <param name="parts">Each after those within it.</param>
internal sealed class DrawnView(Elaboration design, Description description, Part whole, List<Part> parts, IReadOnlyDictionary<Indexed, Part> named)
{
    private long[]? copies;
    private Visit[]? placed;
    private Netlist? netlist;
    private LayoutReport? mask;
    private List<(int Level, Reference Head)>? substitutions;

    public Description Description => description;

    public string Id => description.Id;

    public bool IsLayout => description.Kind == ViewKind.Layout;

    public Part Whole => whole;

    public IReadOnlyList<Part> Parts => parts;

    /// <summary>Small enough to wire, simulate and match.</summary>
    public bool IsCheckable => whole.Leaves <= GeneratorLimits.CheckedLeaves;

    public long Gates => Total(cell => cell.Gates.Count);

    public long Transistors => Total(cell => cell.Switches.Count);

    /// <summary>In placement order.</summary>
    public IEnumerable<Visit> Leaves => placed ?? Visit.Walk(whole, whole.Frame).Where(visit =>
    {
        design.Evaluator.Budget.Check();
        return visit.Part.IsLeaf;
    });

    /// <summary>Only for a view that <see cref="IsCheckable"/>.</summary>
    public Visit[] Placed => placed ??= [.. Leaves];

    /// <summary>Null for a layout, and for a view too large.</summary>
    public Netlist? Netlist => IsLayout || !IsCheckable ? null : netlist ??= new Netlist(this, design.Evaluator);

    /// <summary>A layout's masks, with a cell for each object.</summary>
    public LayoutReport Mask => mask ??= GeneratorLimits.At(description.Name.Span, () => new LayoutReport(BuildSymbol(), design.Library.Technology));

    /// <summary>The steps from one named box to all the leaves (Liem, figures 2-11 to 2-15): level by level, and in a level rule by rule.</summary>
    public IReadOnlyList<(int Level, Reference Head)> Substitutions => substitutions ??= FindSubstitutions();

    public Part? Find(Indexed name) => named.GetValueOrDefault(name);

    public long Instances(Part? part) => part is null ? 0 : (copies ??= CountCopies())[part.Serial];

    /// <summary>The leaves and objects that a part's rule placed, with how many of each, in the order of their first copies.</summary>
    public static IEnumerable<(Part Part, long Copies)> Members(Part part)
    {
        var members = new OrderedDictionary<Part, long>();
        var waiting = new Stack<(Part Part, long Copies)>([(part, 1)]);
        while (waiting.TryPop(out var next))
        {
            if (next.Part != part && !next.Part.IsGroup)
            {
                members[next.Part] = members.GetValueOrDefault(next.Part) + next.Copies;
                continue;
            }

            for (var index = next.Part.Pieces.Length - 1; index >= 0; index--)
            {
                waiting.Push((next.Part.Pieces[index].Part, next.Copies * next.Part.Pieces[index].Count));
            }
        }

        return members.Select(member => (member.Key, member.Value));
    }

    public long Total(Func<CellCircuit, long> own) =>
        parts.Aggregate(
            0L, (sum, part) => part.Content is CellCircuit cell ? LayoutLimits.Add(sum, LayoutLimits.Multiply(own(cell), Instances(part))) : sum);

    private long[] CountCopies()
    {
        var counts = new long[parts.Count];
        counts[whole.Serial] = 1;
        for (var serial = whole.Serial; serial >= 0; serial--)
        {
            foreach (var piece in parts[serial].Pieces)
            {
                counts[piece.Part.Serial] += counts[serial] * piece.Count;
            }
        }

        return counts;
    }

    private List<(int Level, Reference Head)> FindSubstitutions()
    {
        var steps = new List<(int, Reference)>();
        List<Part> level = whole.IsLeaf ? [] : [whole];
        for (var depth = 0; level.Count > 0; depth++)
        {
            design.Evaluator.Budget.Check();
            steps.AddRange(level.Select(part => part.Rule!.Head).DistinctBy(head => head.Span).Select(head => (depth, head)));
            level = [.. level.Where(part => part.Depth > 1).SelectMany(Members).Select(member => member.Part).Where(part => !part.IsLeaf).Distinct()];
        }

        return steps;
    }

    private Symbol BuildSymbol()
    {
        var names = new ExportNames<Symbol>(StringComparer.Ordinal);
        var leaves = new Symbol([.. parts.Select(part => part.Content).OfType<Symbol>().Select(leaf => new Layout.Placement(leaf))]);
        foreach (var cell in new Hierarchy(leaves).Cells)
        {
            names.Add(cell, cell.Name!);
        }

        var origins = description.Rules.ToDictionary(rule => rule, rule => new SymbolOrigin(rule.Head.Name, rule.Span));
        var symbols = new Symbol[parts.Count];
        foreach (var part in parts.Where(part => part.Leaves > 0))
        {
            design.Evaluator.Budget.Check();
            var symbol = symbols[part.Serial] = part.Content is Symbol leaf
                ? leaf.Frame == part.Frame ? leaf : Composition.Framed(leaf, part.Frame)
                : new Symbol(Array.ConvertAll(part.Pieces, piece => new Layout.Placement(symbols[piece.Part.Serial], piece.Transform, ArrayOf(piece))));
            if (part.Rule is { } rule)
            {
                names.Add(symbol, part.Name.Flat);
                (symbol.Name, symbol.Origin) = (names[symbol], origins[rule]);
            }
        }

        return symbols[whole.Serial];
    }

    private static Repetition? ArrayOf(Piece piece) => piece.Count == 1 ? null
        : piece.Step.X == 0 ? new Repetition(1, piece.Count, default, piece.Step)
        : new Repetition(piece.Count, 1, piece.Step, default);
}
