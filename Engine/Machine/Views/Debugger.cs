using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Latticework.Engine.Machine.Views;

/// <summary>Breakpoints, stopping when a word changes, and stepping one process by a line. It outlasts edits and replays.</summary>
internal sealed class Debugger
{
    public const string StepLine = "step-line";
    public const string StopOnChange = "stop-on-change";
    public const string WatchVariable = "watch-variable";
    private const int MostWatchedWords = 4096;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly HashSet<(string File, int Line)> breakpoints = [];
    private long[]? watchedValues;

    public static IEnumerable<Control> Controls(Simulator simulator, ViewState state) =>
    [
        new(StepLine, ControlKind.Action, $"Step process {ChosenProcess(simulator, state)}") { Help = "Runs to its next line", Shortcut = "n" },
        new(StopOnChange, ControlKind.Text, "Stop on a change of…", state.Text(StopOnChange)) { Help = "A shared variable, or an element such as a[3]" },
    ];

    /// <summary>The selected process, or the selected processor's first; else process 0.</summary>
    public static int ChosenProcess(Simulator simulator, ViewState state) =>
        MachinePart.Process.IndexOf(state.Selected?.Element, simulator.Contexts.Length)
        ?? (MachinePart.Processor.IndexOf(state.Selected?.Element, simulator.Machine.Processors) ?? 0) * simulator.Machine.Streams;

    /// <summary>The run is another, so what was seen of its memory no longer holds.</summary>
    public void Forget() => watchedValues = null;

    public IEnumerable<SourceMark> Marks() => breakpoints.Select(line => new SourceMark(SourceSpan.At(line.File, line.Line, 1), MarkKind.Breakpoint));

    public bool StopsAt(SourceSpan? span) => span is { } place && breakpoints.Contains((place.File, place.Line));

    public bool ShouldPause(Simulator simulator, ViewState state)
    {
        var before = watchedValues;
        watchedValues = Watched(simulator, state);
        return (before is not null && !before.AsSpan().SequenceEqual(watchedValues))
            || (breakpoints.Count > 0 && simulator.Program.Lines.Index().Any(line => simulator.Profile.WasJustReached(line.Index) && StopsAt(line.Item.Span)));
    }

    public void Handle(Gesture gesture, Reaction reaction, MachineRun run, ViewState state)
    {
        if (gesture is { Kind: GestureKind.Gutter, Source: { } source } && !breakpoints.Remove((source.File, source.Line)))
        {
            breakpoints.Add((source.File, source.Line));
        }

        if (run is not TimedRun { Simulator: var simulator } timed)
        {
            return;
        }

        if (gesture.Control == WatchVariable && MachinePart.Variable.IndexOf(state.Selected?.Element, simulator.Program.Variables.Length) is { } variable)
        {
            state.Controls[StopOnChange] = simulator.Program.Variables[variable].Name;
        }

        if (gesture.Control is StopOnChange or WatchVariable)
        {
            var (name, known) = (state.Text(StopOnChange), simulator.Program.Variables.Select(each => each.Name));
            watchedValues = Watched(simulator, state);
            reaction.Notice = watchedValues is null && name.Length > 0
                ? $"There is no shared word {Spelling.Quote(name)}.{Spelling.DidYouMean(name, known)}"
                : null;
        }
        else if (gesture.Control == StepLine)
        {
            StepByLine(timed, ChosenProcess(simulator, state), reaction);
        }
    }

    private static void StepByLine(TimedRun run, int process, Reaction reaction)
    {
        var ahead = Snapshot.Copy(run, out _);
        var context = ahead.Simulator.Contexts[process];
        var (line, started) = (context.Line, Stopwatch.GetTimestamp());
        while (!ahead.Done && !context.Finished && context.Line == line && Stopwatch.GetElapsedTime(started) < Patience)
        {
            ahead.Step();
        }

        reaction.Seek = ahead.Tick;
        reaction.Reveal = ahead.Simulator.Program.PlaceOf(context.Instruction);
        reaction.Notice = context.Finished ? $"Process {process} has finished." : context.Line == line ? $"Process {process} is still on this line." : null;
    }

    /// <summary>The values of the words that the user has named, or null if there are none such.</summary>
    private static long[]? Watched(Simulator simulator, ViewState state)
    {
        string[] parts = state.Text(StopOnChange).Split(['[', ']'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (parts.Length == 0 || Array.Find(simulator.Program.Variables, each => each.Name == parts[0]) is not SharedVariable variable)
        {
            return null;
        }

        var (address, length) = (variable.Address, variable.Length);
        foreach (var (dimension, written) in parts.Skip(1).Index())
        {
            if (new YamlScalar(written).Integer() is not { } index || index < 0 || index >= variable.Sizes.ElementAtOrDefault(dimension))
            {
                return null;
            }

            length /= variable.Sizes[dimension];
            address += (int)index * length;
        }

        return [.. Enumerable.Range(address, Math.Min(length, MostWatchedWords)).Select(word => simulator.Memory.Words[word])];
    }
}
