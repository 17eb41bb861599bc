using Latticework.Engine.Salvage.Maps;

namespace Latticework.Engine.Salvage.Formulas;

/// <summary>The 2x2 group with this top-left die, in the wafer's own coordinates.</summary>
internal readonly record struct Tile(int X, int Y);

/// <summary>A variable's generator: a ring of tiles that has two best fillings.</summary>
internal sealed record Ring(int Variable, int Left, int Right)
{
    public const int Reach = 3;

    /// <summary>A tile that only the true filling has.</summary>
    public Tile Witness => new(Left, 0);

    public IEnumerable<Tile> Filling(bool value)
    {
        for (int x = Left + (value ? 2 : 1); x < Right; x += 2)
        {
            yield return new Tile(x, -Reach);
            yield return new Tile(x, Reach);
        }

        for (int y = value ? -2 : -1; y < Reach; y += 2)
        {
            yield return new Tile(Left, y);
            yield return new Tile(Right, y);
        }
    }
}

/// <summary>A literal: an even chain of tiles from inside its generator, which its second tile is part of, to a receptor.</summary>
/// <param name="Socket">The receptor's tile that the last one overlaps.</param>
internal sealed record Line(int Literal, IReadOnlyList<Tile> Tiles, Tile Socket);

/// <summary>A clause: up to three tiles that all overlap. One fits if a line leaves room, which only a true literal's does.</summary>
/// <param name="Side">-1 above the generators, 1 below.</param>
internal sealed record Receptor(Clause Clause, int Side, IReadOnlyList<Line> Lines);

/// <summary>
/// The wafer that has <see cref="Target"/> 2x2 groups exactly when a planar formula is satisfiable (Berman, Leighton and Snyder,
/// "The 2 x 2 Case"). The paper's figures are lost, so the gadgets' geometry is our own: see docs/labs/salvage.md.
/// </summary>
internal sealed class Reduction
{
    private const int SlotPitch = 8;
    private const int LevelPitch = 6;

    private readonly List<Ring> generators = [];
    private readonly Dictionary<(Clause Clause, int Literal), int> columns = [];

    public Reduction(IReadOnlyList<Clause> written, SourceSpan place)
    {
        var clauses = written.Where(clause => !clause.IsAlwaysTrue).ToList();
        int[] sides = Embedding.Sides(clauses);
        var innerFirst = clauses.Zip(sides, (clause, side) => (Clause: clause, Side: side))
            .OrderBy(each => (each.Clause.Last - each.Clause.First, -each.Clause.Literals.Length, each.Clause.Number))
            .ToList();
        Variables = [.. clauses.SelectMany(clause => clause.Literals).Select(Math.Abs).Distinct().Order()];

        // A formula that is always true still needs a wafer, and gets one bare ring.
        var uses = innerFirst.SelectMany(each => each.Clause.Literals, (each, literal) => new Use(each.Clause, each.Side, literal))
            .ToLookup(use => Math.Abs(use.Literal));
        foreach (int variable in Variables.DefaultIfEmpty(written[0].First))
        {
            AddGenerator(variable, uses[variable]);
        }

        var heights = Heights(innerFirst);
        int Farthest(int side) => heights.Where((_, index) => innerFirst[index].Side == side).DefaultIfEmpty(0).Max() + 2;
        Wafer.RequireSize(generators[^1].Right + 2, Farthest(-1) + Farthest(1), place);
        Receptors = [.. innerFirst.Select((each, index) => Connect(each.Clause, each.Side, heights[index])).OrderBy(each => each.Clause.Number)];
        Target = generators.Sum(ring => ring.Filling(true).Count())
            + Receptors.Sum(receptor => 1 + receptor.Lines.Sum(line => (line.Tiles.Count / 2) - 1));
        Wafer = Lay(Tiles(), place);
    }

    /// <summary>Those of the clauses that are not always true.</summary>
    public IReadOnlyList<int> Variables { get; }

    public IReadOnlyList<Ring> Generators => generators;

    public IReadOnlyList<Receptor> Receptors { get; }

    /// <summary>The paper's z.</summary>
    public int Target { get; }

    public Wafer Wafer { get; }

    public HashSet<Tile> Tiles() =>
    [
        .. generators.SelectMany(ring => ring.Filling(true).Concat(ring.Filling(false))),
        .. Receptors.SelectMany(receptor => receptor.Lines).SelectMany(line => line.Tiles.Append(line.Socket)),
    ];

    /// <summary>The plan that an assignment stands for. It is one group short of the target for each clause that fails.</summary>
    public HashSet<Tile> PlanOf(Func<int, bool> valueOf)
    {
        var plan = generators.SelectMany(ring => ring.Filling(valueOf(ring.Variable))).ToHashSet();
        bool Holds(Line line) => valueOf(Math.Abs(line.Literal)) == line.Literal > 0;
        foreach (var receptor in Receptors)
        {
            foreach (var line in receptor.Lines)
            {
                plan.Remove(line.Tiles[1]);
                plan.UnionWith(line.Tiles.Where((_, index) => Holds(line) ? index % 2 == 0 : index % 2 == 1 && index > 1));
            }

            plan.UnionWith(receptor.Lines.Where(Holds).Take(1).Select(line => line.Socket));
        }

        return plan;
    }

    private static Wafer Lay(HashSet<Tile> tiles, SourceSpan place)
    {
        int top = tiles.Min(tile => tile.Y);
        var (width, height) = (tiles.Max(tile => tile.X) + 2, tiles.Max(tile => tile.Y) + 2 - top);
        Wafer.RequireSize(width, height, place);
        var sites = new Site[width * height];
        foreach (var (x, y) in tiles)
        {
            sites.AsSpan(((y - top) * width) + x, 2).Fill(Site.Good);
            sites.AsSpan(((y - top + 1) * width) + x, 2).Fill(Site.Good);
        }

        return new Wafer("1", 0, top, width, height, sites);
    }

    /// <summary>Rises, turns on a diagonal and runs toward the receptor, cutting the corner where that makes the count even.</summary>
    private static List<Tile> Bent(int column, int end, int height)
    {
        int step = Math.Sign(end - column);
        var run = Enumerable.Range(1, Math.Abs(end - column)).Select(distance => new Tile(column + (step * distance), height + 1)).ToList();
        return (height - 1 + run.Count) % 2 == 0
            ? [.. Upright(column, height), .. run]
            : [.. Upright(column, height - 1), new Tile(column + step, height), .. run.Skip(1)];
    }

    private static IEnumerable<Tile> Upright(int column, int top) => Enumerable.Range(2, top - 1).Select(y => new Tile(column, y));

    /// <summary>Slots go to the clauses that end here, inner first; then to those that pass or stay; then to those that start, outer first.</summary>
    private void AddGenerator(int variable, IEnumerable<Use> innerFirst)
    {
        int left = generators.Count == 0 ? 0 : generators[^1].Right + 4;
        int slots = 1;
        foreach (var side in innerFirst.GroupBy(use => use.Side))
        {
            var ordered = side.Index().OrderBy(each =>
                each.Item.Clause.Literals.Length == 1 ? (1, each.Index)
                : each.Item.Clause.Last == variable ? (0, each.Index)
                : each.Item.Clause.First == variable ? (2, -each.Index)
                : (1, each.Index));
            foreach (var (slot, (_, use)) in ordered.Index())
            {
                columns[(use.Clause, use.Literal)] = left + 4 + (SlotPitch * slot) + (use.Literal < 0 ? 1 : 0);
                slots = Math.Max(slots, slot + 1);
            }
        }

        generators.Add(new Ring(variable, left, left + (SlotPitch * slots) + 2));
    }

    /// <summary>Each receptor lies one level further out than any that its lines enclose.</summary>
    private int[] Heights(List<(Clause Clause, int Side)> innerFirst)
    {
        var spans = innerFirst.ConvertAll(each =>
            (From: columns[(each.Clause, each.Clause.Literals[0])], To: columns[(each.Clause, each.Clause.Literals[^1])], each.Side));
        int[] heights = new int[spans.Count];
        foreach (var (index, (from, to, side)) in spans.Index())
        {
            heights[index] = LevelPitch + Enumerable.Range(0, index)
                .Where(inner => spans[inner].Side == side && spans[inner].From > from && spans[inner].To < to)
                .Select(inner => heights[inner])
                .DefaultIfEmpty(Ring.Reach)
                .Max();
        }

        return heights;
    }

    private Receptor Connect(Clause clause, int side, int height)
    {
        int middle = Math.Min(1, clause.Literals.Length - 1);
        int centre = columns[(clause, clause.Literals[middle])];
        Line LineOf(int literal, int position)
        {
            int column = columns[(clause, literal)];
            var (tiles, socket) = position < middle ? (Bent(column, centre - 1, height), new Tile(centre, height))
                : position > middle ? (Bent(column, centre + 2, height), new Tile(centre + 1, height))
                : (Upright(column, height - 2).ToList(), new Tile(centre, height - 1));
            return new Line(literal, tiles.ConvertAll(tile => tile with { Y = side * tile.Y }), socket with { Y = side * socket.Y });
        }

        return new Receptor(clause, side, [.. clause.Literals.Select(LineOf)]);
    }

    private sealed record Use(Clause Clause, int Side, int Literal);
}
