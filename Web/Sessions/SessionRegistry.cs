using System.Collections.Concurrent;
using Latticework.Engine.Labs;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>What a page's address opens.</summary>
internal sealed record Opened(Design Design, Example? Example, Shelf Shelf);

/// <summary>The sessions that are open. When the server stops, each saves what it has first.</summary>
internal sealed class SessionRegistry(Catalog catalog, DesignStore store, TimeProvider clock, ILogger<Session> log) : IHostedService
{
    private readonly ConcurrentDictionary<string, (Session Session, Task Ended)> sessions = [];

    public Session? Find(string name) => sessions.GetValueOrDefault(name).Session;

    /// <summary>A design by its id, or else an example or its draft; null where there is none such.</summary>
    /// <param name="revision">See <see cref="OpenRequest.Revision"/>.</param>
    public async Task<Opened?> ResolveAsync(string? examplePath, string? id, int? revision = null)
    {
        var example = examplePath is null ? null : catalog.FindExample(examplePath);
        var stored = id is not null ? await store.GetAsync(id) : example is not null && revision is null ? await store.FindDraftAsync(example.Path) : null;
        if (stored is null)
        {
            return example is null ? null : new Opened(example.Design, example, new Shelf(null, 0, IsExample: true));
        }

        example = stored.Example is null ? null : catalog.FindExample(stored.Example);
        var earlier = revision is { } number && number != stored.Revision ? await store.GetRevisionAsync(stored.Id, number) : null;
        return new Opened(earlier ?? stored.Design, example, new Shelf(stored.Id, earlier is null ? stored.Revision : revision!.Value, stored.Draft && example is not null));
    }

    /// <summary>Attaches the viewer to the session of that name, which is started if it is not running. Null where there is nothing to open.</summary>
    public async Task<Session?> OpenAsync(OpenRequest request, Viewer viewer)
    {
        if (Find(request.Session) is { } running && running.Attach(viewer))
        {
            return running;
        }

        if (await ResolveAsync(request.Example, request.DesignId, request.Revision) is not { } opened)
        {
            return null;
        }

        var session = new Session(catalog, new Autosaver(store, opened.Example), opened.Design, opened.Example, opened.Shelf, clock, log);
        session.Attach(viewer);
        var entry = sessions[request.Session] = (session, Task.Run(session.RunAsync));
        _ = entry.Item2.ContinueWith(
            _ =>
            {
                sessions.TryRemove(KeyValuePair.Create(request.Session, entry));
                session.Dispose();
            },
            TaskScheduler.Default);
        return session;
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        var open = sessions.Values.ToList();
        open.ForEach(each => each.Session.Stop());
        await Task.WhenAll(open.Select(each => each.Ended)).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
