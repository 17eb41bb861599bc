using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>The kinds of element in the lab's scenes. Those below them are the network's own.</summary>
internal enum MachinePart
{
    Processor = 32,
    Process,
    Variable,

    /// <summary>A strip of processors too thin to tell apart. The one meant is found from the pointer.</summary>
    Strip,

    /// <summary>The lanes. The process and the cycle are found from the pointer.</summary>
    Lanes,

    /// <summary>A move that was made, by its index; or one that may be, by its place among the choices.</summary>
    Move,
    Choice,
}

internal static class MachineParts
{
    public static IReadOnlyList<LegendEntry> Activities { get; } =
        [.. Enum.GetValues<Activity>().Select(activity => new LegendEntry(Designs.Key.Word(activity), activity.Colour(), Swatch.Dot))];

    public static long Id(this MachinePart part, long index = 0) => Element.Of((int)part, index);

    /// <summary>The index of an element of this kind, if it is below <paramref name="count"/>. A selection outlasts edits, so it may not be.</summary>
    public static int? IndexOf(this MachinePart part, long? element, int count) =>
        element is { } id && Element.Kind(id) == (int)part && Element.Index(id) < count ? (int)Element.Index(id) : null;

    public static Role Colour(this Activity activity) => activity switch
    {
        Activity.Computing => Role.Good,
        Activity.Waiting => Role.Accent,
        Activity.Spinning => Role.Hot,
        _ => Role.Wire,
    };

    public static string Words(this Activity activity) => activity == Activity.Waiting ? "waiting for memory" : Designs.Key.Word(activity);
}
