using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

/// <param name="After">The tasks that it needs, each once, in the order given.</param>
/// <param name="Processor">Where it is pinned.</param>
internal sealed record TaskNode(string Name, long Least, long Most, int[] After, int? Processor = null, SourceSpan? Span = null);

/// <summary>Reads task graphs, as YAML or in Standard Task Graph format.</summary>
internal static class TaskGraph
{
    public const int MostTasks = 5000;

    /// <summary>Tasks of time 0 are dropped, so a file may have more lines than the limit.</summary>
    private const int MostLines = 4 * MostTasks;

    public static IReadOnlyList<TaskNode> Read(Settings settings, List<Diagnostic> warnings)
    {
        var spread = settings.Get(BarrierKeys.Spread);
        if (settings.Get(BarrierKeys.Tasks) is not YamlList list)
        {
            var text = settings.Source(BarrierKeys.Tasks, BarrierKeys.TasksFile)!;
            return Counted(Spread(ReadStandard(text), spread), text.Span(1, 1));
        }

        if (spread > 0)
        {
            warnings.Add(Diagnostic.Warning("'spread' applies to a Standard Task Graph. Give listed tasks their times as min..max.",
                settings.Span(BarrierKeys.Spread)));
        }

        return ReadList(list, settings.Get(BarrierKeys.Time), settings.Get(BarrierKeys.Processors));
    }

    /// <summary>Each task may overrun its least time by so many percent.</summary>
    public static IReadOnlyList<TaskNode> Spread(IReadOnlyList<TaskNode> tasks, double percent) =>
        [.. tasks.Select(task => task with { Most = Math.Max(1, task.Least + (long)Math.Ceiling(task.Least * (decimal)percent / 100)) })];

    /// <summary>Each task after those that it needs.</summary>
    public static int[] Sorted(IReadOnlyList<TaskNode> tasks) => Precedence.Sort([.. tasks.Select(task => task.After)], cycle => new DesignException(
        $"The tasks have a cycle: {string.Join(" → ", cycle.Append(cycle[0]).Take(20).Select(task => Spelling.Quote(tasks[task].Name)))}.",
            tasks[cycle[0]].Span));

    private static IReadOnlyList<TaskNode> Counted(IReadOnlyList<TaskNode> tasks, SourceSpan? span) => tasks switch
    {
        { Count: > MostTasks } => throw new DesignException($"The graph has {tasks.Count} tasks, and the limit is {MostTasks}.", span),
        _ when tasks.FirstOrDefault(task => task.Most > Duration.Longest) is { } slow =>
            throw new DesignException($"The time of task {Spelling.Quote(slow.Name)} is past the limit of {Duration.Longest} ticks.", slow.Span),
        _ => tasks,
    };

    private static IReadOnlyList<TaskNode> ReadList(YamlList list, Duration[] usual, int processors)
    {
        var entries = list.Items.Select(item => item.AsMap("tasks").Only("tasks", "name", "time", "after", "processor")).ToList();
        var names = entries.Select((entry, position) => entry["name"]?.AsText("name") ?? Values.Exact(position)).ToList();
        var indices = Index(names, position => entries[position].Span);
        var tasks = entries.Zip(names, (entry, name) =>
        {
            var time = (entry["time"] is { } own ? Duration.ParseSum(own.AsText("time"),
                own.Span) : usual) is [{ Distribution: Distribution.Uniform, Second: >= 1 } range]
                ? range
                : throw entry.Error($"The 'time' of task {Spelling.Quote(name)} must be n or min..max, with a max of at least 1.");
            var after = (entry["after"] switch { null => [], YamlList several => several.Items, var one => [one] }).Select(needed =>
                Find(indices, needed.AsText("after"), name, needed.Span));
            var pinned = entry["processor"] is not { } pin ? null
                : EmbeddingReader.ReadProcessors(pin, processors, "processor") is [var only] ? only as int?
                : throw pin.Mismatch("processor", "one processor's number");
            return new TaskNode(name, (long)time.First, (long)time.Second, [.. after.Distinct()], pinned, entry.Span);
        });
        return Counted([.. tasks], list.Span);
    }

    private static List<TaskNode> ReadStandard(SourceText source)
    {
        var lines = new List<(long[] Numbers, SourceSpan Span)>();
        var counted = false;
        foreach (var (index, text) in source.Text.Split('\n').Index())
        {
            var (fields, span) = (text.Split('#')[0].Split([' ', '\t', ',', ';', '\u00A0'], StringSplitOptions.RemoveEmptyEntries),
                source.Span(index + 1, 1, text.Length));
            var numbers = Array.ConvertAll(fields, field => new YamlScalar(field.Trim('"')).Integer() is { } number and >= 0
                ? number
                : throw new DesignException(
                    $"In line {index + 1} of the task graph, {Spelling.Quote(field)} is not a whole number. Is this a Standard Task Graph?", span));
            if (numbers.Length > 1 || (numbers.Length == 1 && counted))
            {
                lines.Add(numbers is [_, <= Duration.Longest, var count, ..] && count == numbers.Length - 3 && lines.Count < MostLines
                    ? (numbers, span)
                    : throw new DesignException(Fault(numbers, index + 1), span));
            }

            counted |= numbers.Length > 0;
        }

        var names = lines.ConvertAll(line => Values.Exact(line.Numbers[0]));
        var indices = lines.Count > 0
            ? Index(names, position => lines[position].Span)
            : throw new DesignException("The task graph has no tasks.", source.Span(1, 1));
        var tasks = lines.Zip(names, (line, name) => new TaskNode(
            name, line.Numbers[1], line.Numbers[1],
                [.. line.Numbers[3..].Select(needed => Find(indices, Values.Exact(needed), name, line.Span)).Distinct()], null, line.Span));
        return WithoutDummies([.. tasks]);
    }

    private static string Fault(long[] numbers, int line) => $"In line {line} of the task graph, " + numbers switch
    {
        [_, > Duration.Longest, ..] => $"the time is past the limit of {Duration.Longest} ticks.",
        [_, _, var count, ..] when count == numbers.Length - 3 => $"there are more tasks than the limit of {MostTasks}.",
        [_, _, var count, ..] => $"task {numbers[0]} says that it has {count} predecessors, and lists {numbers.Length - 3}.",
        _ => "a task needs its number, its time and its count of predecessors.",
    };

    private static List<TaskNode> WithoutDummies(List<TaskNode> tasks)
    {
        var needs = new int[tasks.Count][];
        foreach (var task in Sorted(tasks))
        {
            needs[task] = [.. tasks[task].After.SelectMany(needed => tasks[needed].Most == 0 ? needs[needed] : [needed]).Distinct()];
        }

        var kept = Enumerable.Range(0, tasks.Count).Where(task => tasks[task].Most > 0).ToList();
        return kept.ConvertAll(task => tasks[task] with { After = Array.ConvertAll(needs[task], needed => kept.BinarySearch(needed)) });
    }

    private static Dictionary<string, int> Index(List<string> names, Func<int, SourceSpan?> spanOf)
    {
        var indices = new Dictionary<string, int>();
        return names.Index().FirstOrDefault(each => !indices.TryAdd(each.Item, each.Index)) is (var position, { } twice)
            ? throw new DesignException($"Two tasks are named {Spelling.Quote(twice)}.", spanOf(position))
            : indices;
    }

    private static int Find(Dictionary<string, int> indices, string needed, string by, SourceSpan? span) => indices.TryGetValue(needed, out var index)
        ? index
        : throw new DesignException(
            $"Task {Spelling.Quote(by)} comes after {Spelling.Quote(needed)}, which is an unknown task.{Spelling.DidYouMean(needed, indices.Keys)}",
                span);
}
