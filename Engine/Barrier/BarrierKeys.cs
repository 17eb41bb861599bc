using Latticework.Engine.Designs;

namespace Latticework.Engine.Barrier;

internal static class BarrierKeys
{
    public static readonly Key<YamlValue?> Code =
        Key.Structure("code", "Code", "A list with a line for each processor: times and barrier names, in program order.");

    public static readonly Key<YamlValue?> Barriers =
        Key.Structure("barriers", "Barriers",
            "A list of `{across, name, time}`, top to bottom. `time` is the region before the barrier: one, or one for each processor.");

    public static readonly Key<YamlValue?> Programs = Key.Structure(
        "programs", "Programs",
            "Independent programs side by side: a list of `{name, start, processors, time}`, each with `code`, `barriers` or `generate`.");

    public static readonly Key<int> Processors =
        Key.Int("processors", "Processors", 8, 2, Embedding.MostProcessors, "How many there are. `code` and `programs` set this themselves.")
        .Stops(2, 4, 8, 16, 32, 64, 128, 256);

    public static readonly Key<Duration[]> Time = new(
        new KeyInfo("time", KeyKind.Text, "Usual time", "Of a region or task that gives none: `12`, `5..15`, `normal(40,8)` or `exp(100)`.")
        {
            Default = "5..15",
            OpenEnded = true,
        },
        [Duration.Between(5, 15)],
        (value, what) => Duration.ParseSum(value.AsText(what), value.Span));

    public static readonly Key<GeneratorKind> Kind =
        Key.Choice<GeneratorKind>("generate.kind", "Pattern", GeneratorKind.Streams, "The embedding to make, where the design gives none.");

    public static readonly Key<int> Rounds = Key.Int("generate.rounds", "Rounds", 4, 0, Embedding.MostBarriers, "Of `streams`, `neighbours` and `butterfly`.")
        .Stops(1, 2, 3, 4, 5, 6, 8, 12, 16, 32);

    public static readonly Key<int> Count = Key.Int("generate.count", "Barriers", 20, 0, Embedding.MostBarriers, "How many barriers `random` makes.");

    public static readonly Key<(int Least, int Most)> Size = new(
        new KeyInfo("generate.size", KeyKind.Text, "Their size", "Processors in each barrier of `random`: a number or a range.")
        {
            Default = "2",
            OpenEnded = true,
        },
        (2, 2),
        (value, what) => Array.ConvertAll(value.AsText(what).Split(".."), end => new YamlScalar(end).Integer()) is { Length: <= 2 } ends
            && ends[0] >= 2 && ends[0] <= ends[^1] && ends[^1] <= Embedding.MostProcessors
            ? ((int)ends[0]!, (int)ends[^1]!)
            : throw value.Mismatch(what, $"a number of processors from 2 to {Embedding.MostProcessors}, or a range such as 2..5"));

    public static readonly Key<double> Stagger =
        Key.Number("generate.stagger", "Stagger", 0, 0, 1000, "Pair s of `antichain` and `streams` takes 1 + s · stagger times as long.")
        .Stops(0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2);

    public static readonly Key<MachineKind> Machine =
        Key.Choice<MachineKind>("machine", "Machine", MachineKind.FullDbm, "The one shown in detail. All four are always compared.");

    public static readonly Key<MachineKind> Beside =
        Key.Choice<MachineKind>("beside", "Beside it", null, "A second machine, for the Buffer view to step side by side.");

    public static readonly Key<int> Window = Key.Int("window", "HBM window", 4, 1, Embedding.MostBarriers, "The HBM's words.")
        .Stops(1, 2, 3, 4, 5, 6, 8, 12, 16);

    public static readonly Key<Refill> Refill =
        Key.Choice<Refill>("refill", "HBM refill", Engine.Barrier.Refill.Batch,
            "Whether the HBM loads only once all its words are empty, or whenever one is.");

    public static readonly Key<int> Lookahead =
        Key.Int("lookahead", "Lookahead", 2, 1, Embedding.MostBarriers, "k: the lookahead DBM has k · ⌊P/2⌋ words.").Stops(1, 2, 3, 4, 6, 8);

    public static readonly Key<LoadRule> LoadRule = Key.Choice<LoadRule>(
        "loadRule", "Load rule", Engine.Barrier.LoadRule.Counted,
            "When the full DBM loads a successor: once all its predecessors have executed, or as the paper has it.");

    public static readonly Key<long> GoDelay = Key.Long("goDelay", "GO delay", 1, 1, Duration.Longest, "From a match until its processors resume.")
        .Unit("ticks");

    public static readonly Key<long> UpdateTime =
        Key.Long("updateTime", "Update time", 0, 0, Duration.Longest, "How long a DBM is busy for each barrier that it has executed.").Unit("ticks")
            .Stops(0, 1, 2, 3, 5, 8);

    public static readonly Key<YamlValue?> Order = new(
        new KeyInfo("order", KeyKind.Choice, "Queue order", "`listed`, by `depth`, by `expected` time of matching, or a list of all the barriers' names.")
        {
            Choices = ["listed", "depth", "expected"],
            Default = "listed",
            OpenEnded = true,
        },
        null,
        (value, _) => value);

    public static readonly Key<YamlValue?> Merge =
        Key.Structure("merge", "Merge", "A list of groups of unordered barriers, each to become one; or `levels`.");

    public static readonly Key<YamlValue?> Tasks =
        Key.Structure("tasks", "Tasks", "A task graph to schedule: a list of `{name, time, after, processor}`, or text in Standard Task Graph format.");

    public static readonly Key<string> TasksFile = Key.File("tasksFile", "Tasks file", "A file in Standard Task Graph format.");

    public static readonly Key<double> Spread =
        Key.Number("spread", "Spread", 0, 0, 100_000, "By how much a Standard Task Graph's tasks may overrun their times.")
        .Unit("%").Stops(0, 5, 10, 20, 30, 50, 75, 100, 200);

    public static readonly Key<bool> UseTiming =
        Key.Flag("useTiming", "Use timing", true, "Whether the scheduler may drop a synchronisation that the times alone guarantee.");

    public static readonly Key<int> Trials =
        Key.Int("trials", "Trials", 1, 1, 100_000, "Monte Carlo repetitions, each of which runs all four machines on the same draws.")
        .Stops(1, 10, 100, 300, 1000, 3000, 10_000);

    public static readonly Key<YamlValue?> Script =
        Key.Structure("script", "Script", "A walk-through in place of times: for each step, the processors that raise WAIT.");

    public static readonly Key<int> FailProcessor = Key.Int("fail.processor", "Failing processor", null, 0, Embedding.MostProcessors - 1, "One that dies.");

    public static readonly Key<long> FailTick =
        Key.Long("fail.tick", "It fails at", 0, 0, long.MaxValue, "From this tick on it neither raises WAIT nor finishes.");

    public static KeySet All { get; } = new KeySet()
        .Group("Program", Processors, Time, Code, Barriers, Programs)
        .Group("Generator", Kind, Rounds, Count, Size, Stagger)
        .Group("Hardware", Machine, Beside, Window, Refill, Lookahead, LoadRule, GoDelay, UpdateTime)
        .Group("Queue", Order, Merge)
        .Group("Task graph", Tasks, TasksFile, Spread, UseTiming)
        .Group("Run", Trials, Key.Seed, Script, FailProcessor, FailTick);
}
