namespace Latticework.Web.Sessions;

/// <summary>The one door that every change to an open design goes through, and so its undo and redo.</summary>
internal sealed class EditHistory(Design first, TimeProvider clock)
{
    private const int Depth = 200;

    /// <summary>Changes of one kind that come closer together than this are one step, as a slider's drag or a typed word is.</summary>
    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(800);

    private readonly List<Design> past = [];
    private readonly Stack<Design> future = [];
    private (string? Kind, long At) last;

    public Design Design { get; private set; } = first;

    public bool CanUndo => past.Count > 0;

    public bool CanRedo => future.Count > 0;

    /// <summary>Whether two designs have the same files, byte for byte, and the same main one.</summary>
    public static bool SameFiles(Design a, Design b) =>
        a.Main == b.Main && a.Files.Count == b.Files.Count && a.Files.All(file => b.Find(file.Name) is { } other && SameContent(file, other));

    public static bool SameContent(DesignFile a, DesignFile b) => a.Content == b.Content || a.Content.AsSpan().SequenceEqual(b.Content);

    /// <summary>Whether these files have been the design's at some point of this history.</summary>
    public bool HasBeen(Design design) => past.Append(Design).Concat(future).Any(each => SameFiles(each, design));

    /// <param name="kind">Null for a change that is always a step of its own.</param>
    public void Change(Design changed, string? kind = null)
    {
        if (SameFiles(changed, Design))
        {
            return;
        }

        if (kind is null || kind != last.Kind || clock.GetElapsedTime(last.At) > Burst)
        {
            past.Add(Design);
            past.RemoveRange(0, Math.Max(0, past.Count - Depth));
        }

        future.Clear();
        last = (kind, clock.GetTimestamp());
        Design = changed with { Title = Design.Title };
    }

    /// <summary>A title is not undone.</summary>
    public void Retitle(string title) => Design = Design with { Title = title };

    public void Undo()
    {
        if (CanUndo)
        {
            future.Push(Design);
            (Design, last) = (past[^1] with { Title = Design.Title }, default);
            past.RemoveAt(past.Count - 1);
        }
    }

    public void Redo()
    {
        if (future.TryPop(out var next))
        {
            past.Add(Design);
            (Design, last) = (next with { Title = Design.Title }, default);
        }
    }
}
