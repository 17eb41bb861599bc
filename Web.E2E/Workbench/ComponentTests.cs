using System.Text.Json;
using Bunit;
using Latticework.Client.Sessions;
using Latticework.Client.Shell;
using Latticework.Client.Workbench.Results;
using Latticework.Client.Workbench.Settings;
using Latticework.Client.Workbench.Stage;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.JSInterop;
using MudBlazor.Services;

namespace Latticework.Web.E2E.Workbench;

/// <summary>The client's components and its side of a session, over a link that the test plays the server of.</summary>
public sealed class ComponentTests : IAsyncLifetime
{
    private static readonly KeyInfo Share = new("share", KeyKind.Number, "Share", "Of the whole.")
    {
        Min = 0,
        Max = 1,
        Default = "0",
        Percent = true,
        Group = "Mix",
    };
    private static readonly KeyInfo Mode = new("mode", KeyKind.Choice, "Mode", "How.")
    {
        Choices = ["off", "half-way", "benes"],
        Spellings = new Dictionary<string, string> { ["benes"] = "Beneš" },
        Default = "off",
        Group = "Mix",
    };
    private static readonly DocumentState Document = new("Mine", "design.yaml", [], "id", 3, null, false, 0, 0, false, null, false, false);

    private readonly FakeLink link = new();

    private BunitContext Context { get; } = new();

    private Bench Bench { get; set; } = null!;

    public Task InitializeAsync()
    {
        Context.JSInterop.Mode = JSRuntimeMode.Loose;
        var script = new Script((IJSInProcessRuntime)Context.JSInterop.JSRuntime);
        Context.Services.AddMudServices().AddSingleton(script);
        Bench = new Bench(link, script, new OpenRequest("", DesignId: "id"));
        NotePart[] note = [new("<i>Try</i> "), new("both", Link: "set:share=0.5&mode=half-way")];
        link.Tell(new SessionUpdate
        {
            Document = Document,
            Keys = [Share, Mode],
            Values = new Dictionary<string, string>(),
            Lab = new LabState("lab", note, ["mode"], [], null, false)
        });
        return Task.CompletedTask;
    }

    public async Task DisposeAsync() => await Context.DisposeAsync();

    [Fact]
    public void TheFormShowsFeaturedKeysAndKeepsTheRestInClosedGroups()
    {
        var form = Render<SettingsForm>();
        Assert.Equal(["Off", "Half way", "Beneš"], form.FindAll(".segments button").Select(button => button.TextContent));
        Assert.Empty(form.FindAll("[data-key=share]"));
        form.Find(".group > button").Click();
        form.Find("[data-key=share] input.value").Change("12,5");
        Assert.Equal("0.125", Assert.IsType<SetValues>(link.Sent[^1]).Values["share"]);
        Assert.Equal("12.5%", form.Find("[data-key=share] input.value").GetAttribute("value"));
    }

    [Fact]
    public void ALinkInTheNoteMakesItsChangesAsOneEditAndTheNoteStaysText()
    {
        var form = Render<SettingsForm>();
        form.Find(".note a").Click();
        Assert.Equal(2, Assert.IsType<SetValues>(Assert.Single(link.Sent)).Values.Count);
        Assert.Equal("Half way", form.Find("[aria-pressed=true]").TextContent);
        Assert.Empty(form.FindAll(".note i"));
    }

    [Fact]
    public void TheTransportOffersOnlyWhatTheRunCanDoAndDoesNotRenderForOtherNews()
    {
        var transport = Render<Transport>();
        link.Tell(new SessionUpdate { Transport = new TransportState(true, 15, "cycle", AtStart: true, AtEnd: false, null, null) });
        transport.WaitForAssertion(() => Assert.Equal(
            ["Restart", "Pause", "Step", "Run to end"], transport.FindAll("button:not([disabled])").Select(button => button.GetAttribute("aria-label"))));
        var renders = transport.RenderCount;
        link.Tell(new SessionUpdate { Readout = new ReadoutState([], [], null, [], false) });
        Assert.Equal(renders, transport.RenderCount);
    }

    [Fact]
    public void ALongPanelHoldsOnePageAtItsPlaceAmongAllTheRows()
    {
        var panel = new Panel("p", "Rows", [new PanelRow(7, ["a"]) { Controls = [new Control("in", ControlKind.Bits, "in", "010")] }])
        {
            FirstRow = 100,
            TotalRows = 1000,
        };
        var view = Context.Render<PanelView>(parameters => parameters.AddCascadingValue(Bench).Add(each => each.Panel, panel));
        Assert.Equal(["height: 2400px", "height: 21576px"], view.FindAll(".gap").Select(gap => gap.GetAttribute("style")));
        view.Find(".bits button").Click();
        Assert.Equal("110", Assert.IsType<Act>(link.Sent[^1]).Gesture.Value);
    }

    [Fact]
    public void EditsThatAreNotOnDiskAreSentAgainOnTheRevisionTheyWereMadeOn()
    {
        Bench.Typed("a", "stored");
        link.Tell(new SessionUpdate { Document = Document with { Applied = 1, Stored = 1, Revision = 4 } });
        Bench.Typed("b", "applied");
        link.Tell(new SessionUpdate { Document = Document with { Applied = 2, Stored = 1, Revision = 4, Unsaved = true } });
        link.Connect(false);
        Bench.Typed("c", "off");
        Bench.Typed("c", "offline");
        Assert.True(Bench.WouldLoseEdits());

        link.Sent.Clear();
        link.Connect(true);
        Assert.Equal(("id", 4), (link.Opened!.DesignId, link.Opened.Revision));
        Assert.Equal(["applied", "offline"], link.Sent.Cast<SetText>().Select(edit => edit.Text));
    }

    private IRenderedComponent<T> Render<T>()
        where T : IComponent => Context.Render<T>(parameters => parameters.AddCascadingValue(Bench));

    private sealed class FakeLink : IServerLink
    {
        public event Action? Changed;

        public event Action<string, string>? Updated;

        public event Action<string, byte[]>? Framed
        {
            add { }
            remove { }
        }

        public bool Connected { get; private set; } = true;

        public OpenRequest? Opened { get; private set; }

        public List<SessionCommand> Sent { get; } = [];

        public void Start() => Changed?.Invoke();

        public void Connect(bool connected)
        {
            Connected = connected;
            Changed?.Invoke();
        }

        public void Tell(SessionUpdate update) => Updated?.Invoke(Opened!.Session, JsonSerializer.Serialize(update, Wire.Default.SessionUpdate));

        public Task<string?> OpenAsync(OpenRequest request)
        {
            Opened = request;
            return Task.FromResult<string?>(null);
        }

        public void Send(string method, string? argument = null) =>
            Sent.AddRange(Connected && argument is not null ? [JsonSerializer.Deserialize(argument, Wire.Default.SessionCommand)!] : []);
    }
}
