using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Formulas;

/// <param name="Number">Its position in the file, from 1.</param>
/// <param name="Literals">In the order of their variables; negative where negated.</param>
internal sealed record Clause(int Number, int[] Literals, SourceSpan Place)
{
    public const int Most = 2000;

    public int First => Math.Abs(Literals[0]);

    public int Last => Math.Abs(Literals[^1]);

    public bool IsAlwaysTrue => Array.Exists(Literals, literal => Literals.Contains(-literal));

    public static string Name(int literal) => literal < 0 ? $"¬v{-literal}" : $"v{literal}";

    /// <summary>Reads DIMACS CNF, with repeated literals merged. The last clause may lack its 0.</summary>
    public static List<Clause> ReadAll(SourceText source)
    {
        var clauses = new List<Clause>();
        var literals = new HashSet<int>();
        var start = source.Span(1, 1);
        void EndClause()
        {
            bool alwaysTrue = literals.Any(literal => literals.Contains(-literal));
            if (!alwaysTrue && literals.Count is < 1 or > 3)
            {
                throw new DesignException($"Clause {clauses.Count + 1} has {literals.Count} literals, and a clause needs 1 to 3.", start);
            }

            clauses.Add(new Clause(clauses.Count + 1, [.. literals.OrderBy(Math.Abs)], start));
            literals.Clear();
            if (clauses.Count > Most)
            {
                throw new DesignException("The formula has more clauses than the limit of 2,000.", start);
            }
        }

        foreach (var (word, place) in Words(source).TakeWhile(each => each.Word[0] != '%'))
        {
            if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int literal) || literal == int.MinValue)
            {
                throw new DesignException(
                    $"{Spelling.Quote(word)} is no literal. A DIMACS clause is whole numbers that end in 0, as in 1 -2 3 0.", place);
            }

            start = literals.Count == 0 ? place : start;
            if (literal == 0)
            {
                EndClause();
            }
            else
            {
                literals.Add(literal);
            }
        }

        if (literals.Count > 0)
        {
            EndClause();
        }

        return clauses.Count > 0 ? clauses : throw new DesignException("The formula has no clauses.", start);
    }

    /// <summary>Whether the two cannot lie on the same side of the line of variables.</summary>
    public bool Clashes(Clause other) => Interleaves(other) || other.Interleaves(this)
        || (Literals.Length == 3 && other.Literals.Length == 3 && First == other.First && Last == other.Last);

    public override string ToString() => $"({string.Join(" ∨ ", Literals.Select(Name))})";

    private static IEnumerable<(string Word, SourceSpan Place)> Words(SourceText source)
    {
        foreach (var (number, line) in source.Text.Split('\n').Index().Where(each => each.Item.TrimStart() is not ['c' or 'C' or 'p' or 'P', ..]))
        {
            int column = 1;
            foreach (string word in line.Split(' ', '\t'))
            {
                if (word.Length > 0)
                {
                    yield return (word, source.Span(number + 1, column, word.Length));
                }

                column += word.Length + 1;
            }
        }
    }

    /// <summary>Whether a &lt; c &lt; b &lt; d, with a and b here and c and d in the other.</summary>
    private bool Interleaves(Clause other)
    {
        foreach (int own in Literals)
        {
            foreach (int theirs in other.Literals)
            {
                if (First < Math.Abs(theirs) && Math.Abs(theirs) < Math.Abs(own) && Math.Abs(own) < other.Last)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
