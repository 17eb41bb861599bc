namespace Latticework.Client.Sessions;

/// <summary>The user's edits, from when they are made until the server says that they are on disk.</summary>
public sealed class EditJournal
{
    private readonly List<Edit> edits = [];
    private long made;
    private long applied;

    /// <summary>To send again after a dropped connection.</summary>
    public IReadOnlyList<Edit> Unstored => edits;

    /// <summary>Whether the server's state reflects every edit.</summary>
    public bool CaughtUp => edits.Count == 0 || edits[^1].Number <= applied;

    /// <returns>The edit with its number.</returns>
    public Edit Add(Edit edit)
    {
        // A file's whole text makes the one just before it needless.
        if (edit is SetText text && edits is [.., SetText last] && last.File == text.File)
        {
            edits.RemoveAt(edits.Count - 1);
        }

        edits.Add(edit with { Number = ++made });
        return edits[^1];
    }

    public void Acknowledge(DocumentState document)
    {
        applied = document.Applied;
        edits.RemoveAll(edit => edit.Number <= document.Stored);
    }

    /// <summary>The value that a key was given by an edit which the server has not applied yet.</summary>
    public bool TryGetPending(string key, out string? value)
    {
        var pending = edits.OfType<SetValues>().LastOrDefault(edit => edit.Number > applied && edit.Values.ContainsKey(key));
        value = pending?.Values[key];
        return pending is not null;
    }
}
