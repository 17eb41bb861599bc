using Latticework.Engine.Pasm.Execution;
using Latticework.Engine.Pasm.Timing;

namespace Latticework.Engine.Pasm.Views;

/// <summary>What the pictures' elements are.</summary>
internal enum Part
{
    Line = 1,
    Pe,
    ControlUnit,

    /// <summary>An instruction of the trace, in the first or the second timeline.</summary>
    Step,

    /// <summary>One word of an instruction of the trace, on its way to the PEs.</summary>
    Word,
    Pixel,
    Case,
}

/// <summary>Where every instruction is at one clock.</summary>
internal sealed class Instant
{
    private const int WordBits = 12;

    public Instant(Schedule schedule, long clock)
    {
        (Clock, Scheme) = (clock, schedule.Scheme);
        var steps = schedule.Between(clock, clock);
        Fetching = steps.FindLast(each => clock < each.Times.Issued);
        LastFetched = steps.LastOrDefault();
        OnPes = steps.FindLast(each => each.Step.IsForPes && each.Times.Start <= clock && clock < each.Times.End);
        OnCu = steps.FindLast(each => !each.Step.IsForPes && each.Times.Start <= clock && clock < each.Times.End);
        Queued = [.. steps.SelectMany(
            each => each.Entries.Where(entry => entry.Enqueued < clock && clock <= entry.Dequeued).Select(entry => (each, entry.Word)))];

        // Every instruction before the first PE instruction that is still to start has had its effect on the PEs.
        var waiting = steps.Find(each => each.Step.IsForPes && each.Times.Start > clock);
        var current = waiting ?? LastFetched;
        Executed = current is null ? 0 : current.Step.Executed - (current.Times.Start > clock && current.Step.Kind != StepKind.Jump ? 1 : 0);
        Enabled = (OnPes ?? current)?.Step.Masks;
    }

    public long Clock { get; }

    public Scheme Scheme { get; }

    public TimedStep? Fetching { get; }

    public TimedStep? LastFetched { get; }

    public TimedStep? OnPes { get; }

    public TimedStep? OnCu { get; }

    /// <summary>In both queues, oldest first.</summary>
    public IReadOnlyList<(TimedStep Step, int Word)> Queued { get; }

    /// <summary>How many instructions of the program the PEs have seen.</summary>
    public int Executed { get; }

    public MaskStack? Enabled { get; }

    /// <summary>How many words of the instruction in the fetch unit have come from memory.</summary>
    public int WordsFetched => Fetching is not { Times.Fetched: var began, Step.Words: var words } step ? 0
        : Scheme.QueuesWords && step.Entries.Count > 0 ? Math.Min(words, 1 + step.Entries.Count(entry => entry.Enqueued < Clock))
        : (int)Math.Min(words, 1 + ((Clock - began) / Pipeline.ClocksPerWord));

    public static long WordId(TimedStep step, int word) => Scenes.Element.Of((int)Part.Word, ((long)step.Index << WordBits) + word);

    public static int StepOfWord(long index) => (int)(index >> WordBits);

    public static Paint Colour(TraceStep step) => step.IsForPes ? Role.Accent : step.Kind is StepKind.Mask or StepKind.Query ? Role.Good : Role.Warning;
}
