using System.Text.Json;
using Latticework.Client.Shell;
using Microsoft.JSInterop;

namespace Latticework.Client.Sessions;

/// <summary>The client's side of one open design: the session's state as last told, and the way to send it commands and edits.</summary>
public sealed class Bench : IDisposable
{
    private readonly IServerLink link;
    private readonly Script script;
    private readonly DotNetObjectReference<Bench> self;
    private readonly EditJournal journal = new();
    private readonly OpenRequest request;

    /// <summary>The last command of each kind that says what this page is showing, to repeat to a server that has forgotten it.</summary>
    private readonly Dictionary<Type, SessionCommand> standing = [];
    private bool closed;

    /// <param name="wanted">What to open. Its session's name is made up here.</param>
    public Bench(IServerLink link, Script script, OpenRequest wanted)
    {
        this.link = link;
        this.script = script;
        request = wanted with { Session = Guid.NewGuid().ToString("N") };
        script.Call("open", self = DotNetObjectReference.Create(this), Follows || IsEmbedded ? "" : $"{Url}/files", Follows);
        link.Changed += Resume;
        link.Updated += Take;
        link.Framed += Show;
        link.Start();
        Resume();
    }

    /// <summary>Has the parts that changed; none where only this side's state did, such as the connection.</summary>
    public event Action<SessionUpdate>? Changed;

    /// <summary>Every part, as last told.</summary>
    public SessionUpdate State { get; private set; } = new();

    /// <summary>Why the design cannot be opened.</summary>
    public string? Refusal { get; private set; }

    /// <summary>This page shows somebody else's session, and cannot steer it.</summary>
    public bool Follows => request.Follow is not null;

    public bool IsEmbedded => request.Embedded;

    /// <summary>This page's session is being presented.</summary>
    public bool Presents => !Follows && State.Presentation?.Code is not null;

    public bool Online => link.Connected;

    public bool Unsaved => journal.Unstored.Count > 0 || State.Document?.Unsaved == true;

    public string Url => $"/api/sessions/{request.Session}";

    /// <summary>A key's value as the user last set it; null where the default holds.</summary>
    public string? ValueOf(string key) => journal.TryGetPending(key, out var pending) ? pending : State.Values?.GetValueOrDefault(key);

    public void Send(SessionCommand command)
    {
        if (command is Edit edit)
        {
            var wasUnsaved = Unsaved;
            command = journal.Add(edit);
            if (!wasUnsaved || edit is SetValues)
            {
                Changed?.Invoke(new SessionUpdate { Document = wasUnsaved ? null : State.Document, Values = edit is SetValues ? State.Values : null });
            }
        }
        else if (command is ShowFile or ShowResults or Present)
        {
            standing[command.GetType()] = command;
        }

        Transmit(command);
    }

    public void Use(string control, string? value = null) => Send(new Act(new Gesture(GestureKind.Control) { Control = control, Value = value }));

    /// <summary>Has the editor show a place.</summary>
    public void Reveal(SourceSpan span) => Changed?.Invoke(new SessionUpdate { Events = [new SessionEvent(Reveal: span)] });

    [JSInvokable(nameof(Send))]
    public void PassOn(string command) => link.Send(Wire.Send, command);

    [JSInvokable]
    public void Painted() => link.Send(Wire.Painted);

    [JSInvokable]
    public void Typed(string file, string text) => Send(new SetText(file, text));

    [JSInvokable]
    public void Save() => Send(new Save());

    /// <summary>The history is the session's, so it cannot be walked without one.</summary>
    [JSInvokable]
    public void Undo() => SendIfOnline(new Undo());

    [JSInvokable]
    public void Redo() => SendIfOnline(new Redo());

    /// <summary>Once the server has an edit it saves it, whether or not this page stays.</summary>
    [JSInvokable]
    public bool WouldLoseEdits() => Unsaved && (!Online || !journal.CaughtUp || State.Document?.SaveError is not null);

    /// <summary>Opens the session, as is done again whenever the connection comes back.</summary>
    public void Resume()
    {
        if (link.Connected)
        {
            _ = OpenAsync(State.Document is { } known && !Follows ? Reopening(known) : request);
            foreach (var command in standing.Values.Concat(journal.Unstored))
            {
                Transmit(command);
            }

            script.Call("resume");
        }

        Changed?.Invoke(new SessionUpdate { Document = State.Document, Transport = State.Transport });
    }

    public void Dispose()
    {
        if (closed)
        {
            return;
        }

        closed = true;
        link.Changed -= Resume;
        link.Updated -= Take;
        link.Framed -= Show;
        link.Send(Wire.Leave);
        script.Call("close");
        self.Dispose();
    }

    private void SendIfOnline(Edit edit)
    {
        if (Online)
        {
            Send(edit);
        }
    }

    private void Transmit(SessionCommand command) => link.Send(Wire.Send, JsonSerializer.Serialize(command, Wire.Default.SessionCommand));

    /// <summary>What a server that has lost the session needs to carry on where this page is.</summary>
    private OpenRequest Reopening(DocumentState known) => request with
    {
        Example = known.IsExample ? known.Example : null,
        DesignId = known.Id,
        Revision = journal.Unstored.Count > 0 ? known.Revision : null,
        Link = known.Id is null ? request.Link : null,
        Tick = State.Stage is null ? request.Tick : State.Transport?.AtEnd == true ? long.MaxValue : script.Ask<long>("tickShown"),
        View = State.Stage?.View ?? request.View,
        Play = State.Transport?.Playing == true,
    };

    private async Task OpenAsync(OpenRequest opening)
    {
        var before = Refusal;
        if ((Refusal = await link.OpenAsync(opening)) != before)
        {
            Changed?.Invoke(new SessionUpdate());
        }
    }

    private void Show(string session, byte[] frame)
    {
        if (session == request.Session)
        {
            script.Call("receive", frame);
        }
    }

    private void Take(string session, string json)
    {
        if (session != request.Session)
        {
            return;
        }

        var update = JsonSerializer.Deserialize(json, Wire.Default.SessionUpdate)!;
        State = new SessionUpdate
        {
            Document = update.Document ?? State.Document,
            Lab = update.Lab ?? State.Lab,
            Source = update.Source ?? State.Source,
            Keys = update.Keys ?? State.Keys,
            Values = update.Values ?? State.Values,
            Swept = update.Swept ?? State.Swept,
            Diagnostics = update.Diagnostics ?? State.Diagnostics,
            Stage = update.Stage ?? State.Stage,
            Transport = update.Transport ?? State.Transport,
            Readout = update.Readout ?? State.Readout,
            Panels = update.Panels ?? State.Panels,
            Results = update.Results ?? State.Results,
            Presentation = update.Presentation ?? State.Presentation,
            Tour = update.Tour ?? State.Tour,
        };
        if (update.Presentation?.Code is { } code && standing.GetValueOrDefault(typeof(Present)) is Present { On: true })
        {
            standing[typeof(Present)] = new Present(true, code);
        }

        if (update.Document is { } document)
        {
            journal.Acknowledge(document);
        }

        if (update is not { Document: null, Source: null, Diagnostics: null, Keys: null, Lab: null })
        {
            script.Call("updateEditor", json, journal.CaughtUp);
        }

        Changed?.Invoke(update);
    }
}
