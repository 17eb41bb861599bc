using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>How far a block is cut into pieces that are compiled one after another.</summary>
internal enum Cracking
{
    None,
    Member,
    Statement,
    Operator,
}

/// <summary>Compiles meta states: slices each, minimises it, and tries other forms and then shorter pieces until it fits the registers.</summary>
internal sealed class BlockCompiler(Automaton automaton, RegisterMap map, Liveness liveness) : IShared
{
    public const int MostForcedNodes = 1_000_000;

    private const int MostTriedNodes = 40_000;
    private const int LeastTriedNodes = 300;

    /// <summary>What the normal forms may create in all of a program's meta states, or in all of a block's pieces.</summary>
    private const int SharedNodes = 160_000;

    private readonly bool[] afterHalts = automaton.AfterHalts();

    /// <summary>The block that fits or, where none does, the one that needs fewest registers.</summary>
    public CodeBlock Compile(SimdMeta meta, Recipe recipe, int registers, Budget budget)
    {
        CodeBlock? least = null;
        bool Fits(Cracking cracking, Recipe wanted, int room)
        {
            var block = Compile(meta, cracking, wanted, room, budget);
            least = least?.Registers <= block.Registers || (room > 0 && block.Registers > room) ? least : block;
            return block.Registers <= registers;
        }

        // The second round does not depend on the room that there is, so the number that it comes to is sure to be enough.
        var levels = Enum.GetValues<Cracking>();
        _ = (recipe.Form != Form.Best && Fits(Cracking.None, recipe, registers))
            || (map.Count <= registers && levels.Any(cracking => Fits(cracking, default, registers)))
            || levels.Any(cracking => Fits(cracking, default, 0));
        return least!;
    }

    /// <summary>The ITEs of a whole meta state in each of <see cref="Recipe.All"/>; null where the form grows too large to try.</summary>
    public int?[] Counts(SimdMeta meta, int mostNodes, Budget budget)
    {
        var slicer = new Slicer(automaton, map, meta, afterHalts[meta.Number], [], budget);
        var minimiser = new Minimiser(slicer.Dag, slicer.Slice(PiecesOf(meta, Cracking.None)[0], true, true).Roots, map.Rank, mostNodes, budget);
        return [.. Recipe.All.Select(recipe => minimiser.In(recipe)?.Ites.Count)];
    }

    private static bool CutsBefore(List<Instruction> instructions, int position, Cracking cracking) =>
        (cracking >= Cracking.Statement && instructions[position].Statement != instructions[position - 1].Statement)
        || (cracking == Cracking.Operator && instructions[position] is { Code: not Opcode.Copy, Target.Storage: Storage.Temporary });

    private List<Stretch[]> PiecesOf(SimdMeta meta, Cracking cracking)
    {
        var stretches = meta.Active.SelectMany(member =>
        {
            int count = member.Instructions.Count;
            int[] cuts = [.. Enumerable.Range(1, Math.Max(0, count - 1)).Where(position => CutsBefore(member.Instructions, position, cracking))];
            var live = liveness.Before(member, cuts.ToHashSet());
            return cuts.Prepend(0).Zip(cuts.Append(count), (from, to) => new Stretch(member, from, to, live[to]));
        });
        return cracking == Cracking.None ? [[.. stretches]] : [.. stretches.Chunk(1)];
    }

    private CodeBlock Compile(SimdMeta meta, Cracking cracking, Recipe recipe, int registers, Budget budget)
    {
        var pieces = PiecesOf(meta, cracking);
        int mostNodes = recipe.IsNormal ? MostForcedNodes : Math.Clamp(SharedNodes / automaton.Metas.Count / pieces.Count, LeastTriedNodes, MostTriedNodes);
        var (sites, polls, chosen) = (new List<Site>(), new List<Poll>(), new List<(Recipe Recipe, int Ites, int MaxLive, long Generated)>());
        var carried = new Dictionary<Variable, int[]>();
        foreach (var (index, piece) in pieces.Index())
        {
            var slicer = new Slicer(automaton, map, meta, afterHalts[meta.Number], carried, budget);
            var (goals, roots) = slicer.Slice(piece, index == 0, index == pieces.Count - 1);
            var minimiser = new Minimiser(slicer.Dag, roots, map.Rank, mostNodes, budget);
            Allocation? best = null;
            foreach (var logic in (recipe.Form == Form.Best ? Recipe.All : [recipe]).Select(minimiser.In).OfType<Logic>().OrderBy(each => each.Ites.Count))
            {
                budget.Check();
                var allocation = best?.Registers <= registers ? best : Allocation.Of(logic, goals, map, registers);
                best = best?.Registers <= allocation.Registers ? best : allocation;
            }

            if (best is null)
            {
                throw new DesignException(
                    $"In the form '{recipe}', the meta state '{Spelling.Cut(meta.Title, 40)}' creates over 1,000,000 nodes. Write 'form: best'.");
            }

            polls.AddRange(best.Polls.Select(poll => poll with { Position = poll.Position + sites.Count }));
            sites.AddRange(best.Sites);
            chosen.Add((best.Logic.Recipe, best.Logic.Ites.Count, best.MaxLive, minimiser.Generated));
            var places = new Queue<int>(best.Carried);
            carried = slicer.Carries.ToDictionary(word => word.Key, word => Array.ConvertAll(word.Value, _ => places.Dequeue()));
        }

        return new CodeBlock([.. sites], [.. polls], map)
        {
            Recipe = chosen.MaxBy(piece => piece.Ites).Recipe,
            Cracking = cracking,
            Ites = chosen.Sum(piece => piece.Ites),
            Generated = chosen.Sum(piece => piece.Generated),
            MaxLive = chosen.Max(piece => piece.MaxLive),
        };
    }
}
