using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>Stepping over or out of a function or a loop, and running to the caret.</summary>
internal static class StepControls
{
    private const string Over = "step-over";
    private const string Out = "step-out";
    private const string ToCaret = "run-to-caret";

    public static IEnumerable<Control> Of(LayoutRun run) =>
    [
        new(Over, ControlKind.Action, "Step over") { Shortcut = "o", Disabled = run.Done, Help = "Run the whole function or loop that comes next" },
        new(Out, ControlKind.Action, "Step out") { Shortcut = "u", Disabled = run.Done || run.Current?.Scope is null,
            Help = "Finish the function or loop that this step is in" },
        new(ToCaret, ControlKind.Action, "To caret") { Shortcut = "t", Help = "Run to the next call at the caret in the source" },
    ];

    public static void Handle(Gesture gesture, LayoutRun run, SourceSpan? caret, Reaction reaction)
    {
        var steps = run.Recording?.Steps ?? [];
        var next = run.Done ? steps.Count : (int)run.Tick;
        var around = Scope.Chain(run.Current?.Scope).ToHashSet();

        // Tick t shows steps[t - 1], so an index that is one past a scope's last step is that step's tick.
        long EndOf(Scope? scope) => next + steps.Skip(next).TakeWhile(step => Scope.Chain(step.Scope).Contains(scope)).Count();
        if (gesture.Control == Over)
        {
            var entered = next < steps.Count ? Scope.Chain(steps[next].Scope).LastOrDefault(scope => !around.Contains(scope)) : null;
            reaction.Seek = entered is not null ? EndOf(entered) : next < steps.Count ? next + 1 : long.MaxValue;
        }
        else if (gesture.Control == Out)
        {
            reaction.Seek = EndOf(run.Current?.Scope) is var end && end < steps.Count ? end + 1 : long.MaxValue;
        }
        else if (gesture.Control == ToCaret)
        {
            reaction.Seek = caret is { } place ? TickAt(place, steps, next) : null;
            reaction.Notice = reaction.Seek is null ? "Put the caret on a line whose call makes a symbol." : null;
        }
    }

    /// <summary>The next tick, going round from the start if need be, of the innermost call at the caret, or else of one on its line.</summary>
    private static long? TickAt(SourceSpan caret, IReadOnlyList<ScriptStep> steps, int next)
    {
        var order = Enumerable.Range(0, steps.Count).Select(offset => (next + offset) % steps.Count).ToList();
        var innermost = steps.Select(step => step.Origin).Distinct().Where(origin => origin.Span.Contains(caret.File, caret.Line, caret.Column))
            .MaxBy(origin => (origin.Span.Line, origin.Span.Column));
        bool OnLine(SourceSpan span) => span.File == caret.File && span.Line == caret.Line;
        var found = order.FindIndex(index => innermost is not null
            ? steps[index].Origin == innermost
            : OnLine(steps[index].Origin.Span) || Scope.Chain(steps[index].Scope).Any(scope => OnLine(scope.Span)));
        return found < 0 ? null : order[found] + 1;
    }
}
