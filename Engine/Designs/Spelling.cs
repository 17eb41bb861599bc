namespace Latticework.Engine.Designs;

/// <summary>Wording that messages and pictures share.</summary>
public static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>" Did you mean 'x'?" for the nearest candidate, or nothing when none is near.</summary>
    public static string DidYouMean(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > 200)
        {
            return null;
        }

        string? best = null;
        var bestDistance = Math.Max(1, (word.Length + 1) / 3) + 1;
        var lower = word.ToLowerInvariant();
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - word.Length) < bestDistance && Distance(lower, candidate.ToLowerInvariant()) is var distance
                && distance < bestDistance)
            {
                (best, bestDistance) = (candidate, distance);
            }
        }

        return best;
    }

    /// <summary>Users' text in quotes, on one line and cut short, so that a message stays readable whatever the file held.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > LongestQuote ? string.Concat(text[..LongestQuote], "…") : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>"1 switch", "3 switches".</summary>
    public static string Count(long count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>Text of at most so many letters, the last an ellipsis if it had more. A surrogate pair is never parted.</summary>
    public static string Cut(string text, int letters) =>
        text.Length <= letters ? text : letters < 2 ? "…" : text[..(letters - (char.IsLowSurrogate(text[letters - 1]) ? 2 : 1))] + "…";

    /// <summary>"a, b, …".</summary>
    public static string Listed<T>(IReadOnlyCollection<T> items, int most) => string.Join(", ", items.Take(most)) + (items.Count > most ? ", …" : "");

    /// <summary>Any text as a string of Graphviz's DOT.</summary>
    public static string DotString(string? text) =>
        $"\"{string.Concat((text ?? "").Select(letter => letter is '\\' or '"' ? $"\\{letter}" : char.IsControl(letter) ? " " : $"{letter}"))}\"";

    /// <summary>"a, b or c".</summary>
    public static string Either(IReadOnlyList<string> words) =>
        words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words.Take(words.Count - 1))} or {words[^1]}";

    /// <summary>"IndirectCube" as "indirect-cube".</summary>
    public static string Kebab(string name) =>
        string.Concat(name.Select((letter, index) => (index > 0 && char.IsUpper(letter) ? "-" : "") + char.ToLowerInvariant(letter)));

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
