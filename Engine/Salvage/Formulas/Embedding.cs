using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Formulas;

/// <summary>Puts each clause above or below the line of variables, by two-colouring the graph of clashes.</summary>
internal static class Embedding
{
    /// <returns>For each clause -1, above, or 1.</returns>
    /// <exception cref="DesignException">The formula is not planar.</exception>
    public static int[] Sides(IReadOnlyList<Clause> clauses)
    {
        int[] sides = new int[clauses.Count];
        int[] parents = new int[clauses.Count];
        var queue = new Queue<int>();
        for (int root = 0; root < clauses.Count; root++)
        {
            if (sides[root] == 0)
            {
                // Alternating keeps the picture low.
                sides[root] = root % 2 == 0 ? -1 : 1;
                queue.Enqueue(root);
            }

            while (queue.TryDequeue(out int clause))
            {
                for (int other = 0; other < clauses.Count; other++)
                {
                    if (other == clause || sides[other] == -sides[clause] || !clauses[clause].Clashes(clauses[other]))
                    {
                        continue;
                    }

                    if (sides[other] != 0)
                    {
                        throw NotPlanar(clauses, parents, clause, other);
                    }

                    (sides[other], parents[other]) = (-sides[clause], clause);
                    queue.Enqueue(other);
                }
            }
        }

        return sides;
    }

    /// <summary>Two clashing clauses on one side are equally deep in the search tree, so their ways up meet in an odd cycle.</summary>
    private static DesignException NotPlanar(IReadOnlyList<Clause> clauses, int[] parents, int one, int other)
    {
        var (cycle, back) = (new List<int>(), new Stack<int>());
        for (; one != other; (one, other) = (parents[one], parents[other]))
        {
            cycle.Add(one);
            back.Push(other);
        }

        cycle = [.. cycle, one, .. back];
        int least = cycle.IndexOf(cycle.Min());
        var named = cycle[least..].Concat(cycle[..least]).Select(index => $"{clauses[index].Number} {clauses[index]}");
        return new DesignException(
            $"The formula is not planar: clauses {string.Join(", ", named)} form an odd cycle in which each clashes with the next, "
            + "so they cannot be shared between the two sides of the variables.",
            clauses[cycle[least]].Place);
    }
}
