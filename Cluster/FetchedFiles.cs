using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Cluster;

/// <summary>A design's files on a worker. A run that needs one waits until the sweep has sent it; the worker's own disk is never read.</summary>
internal sealed class FetchedFiles(string main, CancellationToken givenUp) : DesignFiles
{
    /// <summary>The name under which the list of names is asked for.</summary>
    private const string Listing = "";

    private readonly Lock gate = new();
    private readonly Dictionary<string, TaskCompletionSource<byte[]?>> files = [];
    private TaskCompletionSource wanting = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public override string Main => main;

    public override IEnumerable<string> Names => Encoding.UTF8.GetString(Fetch(Listing)!).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A file that a run is waiting for.</summary>
    public string? Wanted
    {
        get
        {
            lock (gate)
            {
                return files.FirstOrDefault(file => !file.Value.Task.IsCompleted).Key;
            }
        }
    }

    /// <summary>
    /// The sweep's answer to <see cref="Wanted"/>. It gives out the files under the design's folder, and those others that the design has
    /// itself read there, so that a worker cannot ask for the rest of the disk.
    /// </summary>
    public static byte[]? Answer(RememberedFiles files, string name) =>
        name == Listing ? Encoding.UTF8.GetBytes(string.Join('\0', files.Names))
        : (Path.IsPathRooted(name) || name.Split('/', '\\').Contains("..")) && files.Hashes.All(read => read.Name != name) ? null
        : files.Has(name) ? files.ReadBytes(name)
        : null;

    /// <summary>Ends as soon as a file is <see cref="Wanted"/>.</summary>
    public Task WantAsync()
    {
        lock (gate)
        {
            return wanting.Task;
        }
    }

    public void Supply(string name, byte[]? content)
    {
        lock (gate)
        {
            files.GetValueOrDefault(name)?.TrySetResult(content);
            if (Wanted is null && wanting.Task.IsCompleted)
            {
                wanting = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
    }

    protected override bool Exists(string name) => name != Listing && Fetch(name) is not null;

    protected override byte[] Load(string name, SourceSpan? namedAt) => Fetch(name)!;

    private byte[]? Fetch(string name)
    {
        TaskCompletionSource<byte[]?>? arrival;
        lock (gate)
        {
            if (!files.TryGetValue(name, out arrival))
            {
                files[name] = arrival = new TaskCompletionSource<byte[]?>(TaskCreationOptions.RunContinuationsAsynchronously);
                wanting.TrySetResult();
            }
        }

        arrival.Task.Wait(givenUp);
        return arrival.Task.Result;
    }
}
