using Latticework.Engine.Designs;

namespace Latticework.Engine.Barrier;

/// <summary>Writes an embedding back as the items of <c>code</c> or of <c>barriers</c>.</summary>
internal static class EmbeddingWriter
{
    /// <summary>The keys of which a design has one.</summary>
    public static readonly string[] Sources = ["code", "barriers", "generate", "programs", "tasks", "tasksFile"];

    /// <summary>
    /// For each barrier, in listed order, the word that code has for it and the name that it then reads back as. A name is kept where it can
    /// be, and <c>name#2</c> is written as <c>name</c> while it is still the second use of that name by the same processors.
    /// </summary>
    public static (string Word, string Name)[] Words(Embedding embedding)
    {
        var taken = new Dictionary<string, (int[] Processors, int Uses)>();
        var reserved = embedding.Barriers.Select(barrier => barrier.Name).ToHashSet();
        return
        [
            .. embedding.Barriers.Select(barrier =>
            {
                var stem = barrier.Name.Split('#')[0];
                if (taken.TryGetValue(stem, out var before) && barrier.Name == $"{stem}#{before.Uses + 1}"
                    && before.Processors.SequenceEqual(barrier.Processors))
                {
                    taken[stem] = (before.Processors, before.Uses + 1);
                    return (stem, barrier.Name);
                }

                var word = string.Concat(barrier.Name.Select(letter => char.IsLetterOrDigit(letter) || "+-._".Contains(letter) ? letter : '_'));
                word = word.Length > 0 && char.IsLetter(word[0]) ? word : "b" + word;
                while (taken.ContainsKey(word) || (word != barrier.Name && reserved.Contains(word)))
                {
                    word += "_";
                }

                taken[word] = (barrier.Processors, 1);
                return (word, word);
            }),
        ];
    }

    /// <summary>A line of YAML for each processor. A later start becomes time at the front.</summary>
    public static string[] Code(Embedding embedding, (string Word, string Name)[] words) =>
    [
        .. embedding.Lines.Select(line => string.Join(' ', line.Regions
            .SelectMany((region, at) => (string[])[Duration.Write(region), at < line.Barriers.Length ? words[line.Barriers[at]].Word : ""])
            .Prepend(line.Start > 0 ? Values.Exact(line.Start) : "")
            .Where(token => token.Length > 0))).Select(Scalar),
    ];

    /// <summary>An item for each barrier, which must be listed top to bottom with nothing after the last.</summary>
    /// <param name="usual">The time that need not be written.</param>
    public static string[] Barriers(Embedding embedding, Duration[] usual)
    {
        var places = new int[embedding.Processors];
        return
        [
            .. embedding.Barriers.Select((barrier, position) =>
            {
                var times = Array.ConvertAll(barrier.Processors, processor =>
                    Duration.Write(embedding.Lines[processor].Regions[places[processor]++]) is { Length: > 0 } text ? text : "0");
                var time = times.Distinct().Count() > 1 ? $", time: [{string.Join(", ", times.Select(Scalar))}]" : times[0] == Duration.Write(usual)
                    ? ""
                    : $", time: {Scalar(times[0])}";
                var name = barrier.Name == Values.Exact(position) ? "" : $", name: {YamlScalar.Write(barrier.Name)}";
                return $"{{across: {embedding.Across(barrier.Processors)}{name}{time}}}";
            }),
        ];
    }

    public static string List(IEnumerable<string> names) => $"[{string.Join(", ", names.Select(YamlScalar.Write))}]";

    /// <summary>In quotes only where YAML would take it for something else.</summary>
    private static string Scalar(string text) => text.Length > 0 && !text.Contains(',') && !new YamlScalar(text).IsNull ? text : $"\"{text}\"";
}
