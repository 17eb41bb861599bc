namespace Latticework.Engine.Labs;

/// <summary>Finds labs and their examples by their words: titles, notes, keys, choices, metrics and formats.</summary>
public static class LabSearch
{
    private const int MostExamples = 3;
    private const int MostWords = 8;

    /// <summary>The labs that have a word beginning with each of those asked for, best first.</summary>
    public static IReadOnlyList<LabMatch> Find(Catalog catalog, string query)
    {
        string[] wanted = [.. Words([query]).Take(MostWords)];
        int Score(string?[] titles, IEnumerable<string?> rest)
        {
            var (near, far) = (Words(titles).ToList(), Words(rest).ToList());
            var counts = Array.ConvertAll(wanted, word => (20 * Count(near, word)) + Count(far, word));
            return counts.Contains(0) ? 0 : counts.Sum();
        }

        (LabMatch Match, int Score) Match(Lab lab)
        {
            var examples = lab.Examples
                .Select(example => (example, Score: Score([example.Id, example.Title], Told(example))))
                .Where(each => each.Score > 0).OrderByDescending(each => each.Score).Take(MostExamples)
                .Select(each => new ExampleSummary(each.example.Id, each.example.Title, each.example.Group));
            return (new LabMatch(lab.Id, [.. examples]), Score([lab.Id, lab.Title, lab.Pitch, lab.Summary, lab.Reads], Told(lab)));
        }

        return [.. catalog.Labs.Select(Match).Where(each => each.Score > 0).OrderByDescending(each => each.Score).Select(each => each.Match)];
    }

    private static IEnumerable<string?> Told(Example example) => [example.Group, .. example.Note.Select(part => part.Text)];

    private static IEnumerable<string?> Told(Lab lab) =>
    [
        lab.Group.ToString(),
        .. (lab.Keys?.Infos ?? []).SelectMany(key => key.Choices.Append(key.Name).Append(key.Label)),
        .. lab.Metrics.Select(metric => metric.Label),
        .. lab.Exports.SelectMany(format => new[] { format.Id, format.Title }),
        .. lab.Language?.Extensions ?? [],
        .. lab.Examples.SelectMany(example => Told(example).Append(example.Id).Append(example.Title)),
    ];

    private static int Count(List<string> words, string start) => words.Count(word => word.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> Words(IEnumerable<string?> texts) => texts.SelectMany(text =>
        new string([.. (text ?? "").Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')]).Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
