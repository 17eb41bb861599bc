using System.Collections.Concurrent;
using System.Security.Cryptography;
using Latticework.Engine.Labs;
using Latticework.Web.Api;
using Latticework.Web.Classroom;
using Latticework.Web.Hosting;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>
/// The sessions that are open, by owner and name, and the codes of those that are presented. When the server stops, each saves what it has first.
/// </summary>
internal sealed class SessionRegistry(Catalog catalog, Opener opener, Libraries libraries, Turns turns, ServerMode mode, TimeProvider clock,
    ILogger<Session> log)
    : IHostedService
{
    /// <summary>No two of these look alike on a projector, and with no vowel they spell nothing.</summary>
    private const string CodeLetters = "CDFHJKMNPRTVWX3479";
    private const int CodeLength = 6;

    private readonly ConcurrentDictionary<(string Owner, string Name), (Session Session, Task Ended)> sessions = [];
    private readonly ConcurrentDictionary<string, Session> presented = new(StringComparer.OrdinalIgnoreCase);

    public Session? Find(Owner owner, string name) => sessions.GetValueOrDefault((owner.Id, name)).Session;

    public Session? FindPresented(string code) => presented.GetValueOrDefault(code);

    /// <summary>Attaches the viewer to the owner's session of that name, which is started if it is not running.</summary>
    /// <exception cref="ApiException">There is nothing to open, or too much is open already.</exception>
    public async Task<Session> OpenAsync(OpenRequest request, Owner owner, Viewer viewer)
    {
        if (Find(owner, request.Session) is { } running && running.Attach(viewer))
        {
            return running;
        }

        var opened = await opener.FindAsync(request, owner) ?? throw ApiException.NotFound(request switch
        {
            { Link: not null } => "There is no such link. It may have been revoked.",
            { DesignId: not null } => "There is no such design. It may be in the trash, or in another library.",
            _ => "There is no such lab or example.",
        });
        MakeRoom(owner);
        var saver = request.Embedded ? null : new Autosaver(libraries.Of(owner), opened.Example);
        var session = new Session(opened, saver, new SessionServices(catalog, turns, owner, clock, log, mode.Shared ? ClassLimits.Unattended : null));
        session.Attach(viewer);
        var entry = KeyValuePair.Create((owner.Id, request.Session), (Session: session, Ended: Task.Run(session.RunAsync)));
        sessions[entry.Key] = entry.Value;
        _ = entry.Value.Ended.ContinueWith(
            _ =>
            {
                sessions.TryRemove(entry);
                Withdraw(session);
                session.Dispose();
            },
            TaskScheduler.Default);
        return session;
    }

    /// <summary>The session's code: the one that it has, or the one wished for if that is free, or else a new one.</summary>
    public string Announce(Session session, string? wish)
    {
        var code = presented.FirstOrDefault(each => each.Value == session).Key
            ?? (wish?.Length == CodeLength && wish.All(CodeLetters.Contains) ? wish : null);
        while (code is null || presented.GetOrAdd(code, session) != session)
        {
            code = RandomNumberGenerator.GetString(CodeLetters, CodeLength);
        }

        return code;
    }

    public void Withdraw(Session session)
    {
        foreach (var code in presented.Where(each => each.Value == session))
        {
            presented.TryRemove(code);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        var open = sessions.Values.ToList();
        open.ForEach(each => each.Session.Stop());
        await Task.WhenAll(open.Select(each => each.Ended)).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Sessions whose pages have gone give way to new ones.</summary>
    private void MakeRoom(Owner owner)
    {
        var own = sessions.Where(each => each.Key.Owner == owner.Id).Select(each => each.Value.Session).ToList();
        if (own.Count >= ClassLimits.Sessions)
        {
            own.FindAll(session => !session.HasPage).ForEach(session => session.Stop());
        }

        var refusal = own.Count(session => session.HasPage) >= ClassLimits.Sessions
            ? $"This browser has {ClassLimits.Sessions} designs open, which is the limit. Close a tab, and reload this one."
            : sessions.Count >= ClassLimits.AllSessions ? "The server is full. Try again in a few minutes." : null;
        if (mode.Shared && refusal is not null)
        {
            throw new ApiException(refusal, StatusCodes.Status429TooManyRequests);
        }
    }
}
