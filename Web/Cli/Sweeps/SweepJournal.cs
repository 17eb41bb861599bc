using System.Text.Json;
using System.Text.Json.Serialization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs.Sweeps;

namespace Latticework.Web.Cli;

/// <summary>
/// What lets an interrupted sweep resume: a file beside its CSV with a line of JSON for the order, for each file that the design has read,
/// and for each finished row. It is locked while the sweep runs, and deleted at its end.
/// </summary>
internal sealed partial class SweepJournal : IDisposable
{
    private readonly FileStream file;
    private readonly RememberedFiles files;
    private readonly HashSet<string> noted = [];

    /// <exception cref="IOException">It cannot be written, as when another sweep has it.</exception>
    public SweepJournal(string csvPath, SweepOrder order, RememberedFiles files)
    {
        this.files = files;
        file = new FileStream(csvPath + ".resume", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        var head = new Entry(Version: SweepOrder.EngineVersion, Order: order);
        var (entries, length) = ReadWholeLines();
        bool same = entries.Count > 0 && Json(entries[0]).SequenceEqual(Json(head))
            && entries.TrueForAll(entry => entry.File is null || files.HashOf(entry.File) == entry.Hash);
        WasOfAnother = entries.Count > 0 && !same;
        Finished = same ? [.. entries.Select(entry => entry.Row).OfType<SweepRow>()] : [];
        file.SetLength(same ? length : 0);
        file.Seek(0, SeekOrigin.End);
        if (!same)
        {
            Append(head);
        }
    }

    /// <summary>The rows of an earlier try at the same sweep.</summary>
    public IReadOnlyList<SweepRow> Finished { get; }

    /// <summary>There was an earlier try, but of other options, files or version.</summary>
    public bool WasOfAnother { get; }

    public void Add(SweepRow row)
    {
        foreach (var (name, hash) in files.Hashes.Where(each => noted.Add(each.Name)))
        {
            Append(new Entry(File: name, Hash: hash));
        }

        Append(new Entry(Row: row));
    }

    public void Delete()
    {
        file.Dispose();
        File.Delete(file.Name);
    }

    public void Dispose() => file.Dispose();

    private static byte[] Json(Entry entry) => JsonSerializer.SerializeToUtf8Bytes(entry, Lines.Default.Entry);

    private void Append(Entry entry)
    {
        file.Write([.. Json(entry), (byte)'\n']);
        file.Flush();
    }

    /// <summary>A process that was killed may have left half a line.</summary>
    private (List<Entry> Entries, long Length) ReadWholeLines()
    {
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        var (entries, length) = (new List<Entry>(), 0);
        try
        {
            while (Array.IndexOf(bytes, (byte)'\n', length) is var end and >= 0
                && JsonSerializer.Deserialize(bytes.AsSpan(length..end), Lines.Default.Entry) is { } entry)
            {
                entries.Add(entry);
                length = end + 1;
            }
        }
        catch (JsonException)
        {
            // The points from here on run again.
        }

        return (entries, length);
    }

    private sealed record Entry(string? Version = null, SweepOrder? Order = null, string? File = null, string? Hash = null, SweepRow? Row = null);

    [JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonSerializable(typeof(Entry))]
    private sealed partial class Lines : JsonSerializerContext;
}
