using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Classroom;

[Collection(SharedServer.Name)]
public sealed partial class ClassroomScenarios(Server personal, Browser browser)
{
    [Fact]
    public async Task AClassFollowsAPresenterThroughARestartAndAStudentForksAtThatTick()
    {
        await using var server = await Server.CreateAsync("--shared");
        await using var presenter = await browser.OpenAsync(server);
        await using var laptop = await browser.OpenAsync(server, ColorScheme.Dark);
        await using var phone = await browser.OpenAsync(server);
        Tab[] tabs = [presenter, laptop, phone];
        Array.ForEach(tabs, tab => tab.AllowErrors("ERR_CONNECTION|ERR_EMPTY_RESPONSE|WebSocket"));
        await phone.Page.SetViewportSizeAsync(390, 760);

        // The editor works under the content security policy.
        await presenter.ShowAsync("/labs/traffic/hot-spot?tick=100");
        Assert.Contains("combining: none", await presenter.SourceAsync());
        await presenter.Button("Present").ClickAsync();
        var code = await presenter.Page.GetByTestId("code").InnerTextAsync();
        await Task.WhenAll(laptop.ShowAsync($"/watch/{code}"), phone.ShowAsync($"/watch/{code}"));
        await Expect(presenter.Page.GetByTestId("viewers")).ToHaveTextAsync("2 following");
        Assert.True(await presenter.Page.GetByTestId("qr").EvaluateAsync<bool>("image => image.naturalWidth > 0"));
        await AllShowAsync(tabs, "100");
        Assert.NotEmpty(await phone.PixelsAsync(Role.Hot));

        // They follow a live change, a move in time, the pointer and a change of view; their own keys do nothing.
        await presenter.Button("Pairwise").ClickAsync();
        await Expect(presenter.Status()).ToHaveTextAsync("Saved");
        await presenter.Page.GetByLabel("Time").FillAsync("120");
        await phone.Page.Keyboard.PressAsync("End");
        await AllShowAsync(tabs, "120");
        Assert.Empty(await phone.PixelsAsync(Role.Accent));
        await presenter.Scene().HoverAsync();
        await phone.UntilAsync(async () => (await phone.PixelsAsync(Role.Accent)).Length > 0);
        await presenter.TabNamed("Combining tree").ClickAsync();
        await Expect(phone.Scene()).ToHaveAttributeAsync("data-view", "tree");

        // The fork has the run's history: jammed up to cycle 100, and combining since.
        var latency = await presenter.Figure("Hot latency").InnerTextAsync();
        await laptop.Button("Fork").ClickAsync();
        await Expect(laptop.Page).ToHaveURLAsync(SavedAddress());
        await Expect(laptop.Status()).ToHaveTextAsync("Saved");
        await Expect(laptop.Tick()).ToHaveTextAsync("120");
        await Expect(laptop.Figure("Hot latency")).ToHaveTextAsync(latency);
        await laptop.SetAsync("ports", "8");
        await Expect(presenter.Field("ports")).ToHaveValueAsync("16");

        await server.RestartAsync();
        await Expect(presenter.Page.GetByTestId("viewers")).ToHaveTextAsync("1 following");
        await Expect(presenter.Page.GetByTestId("code")).ToHaveTextAsync(code);

        // A frame from the new server shows that it has the run again.
        var frames = await presenter.Scene().GetAttributeAsync("data-frames");
        await presenter.UntilAsync(async () =>
        {
            await presenter.Scene().HoverAsync(new LocatorHoverOptions { Position = new Position { X = Random.Shared.Next(10, 99), Y = 50 } });
            return await presenter.Scene().GetAttributeAsync("data-frames") != frames;
        });
        await presenter.Button("Step").ClickAsync();
        await AllShowAsync([presenter, phone], "121");
        await presenter.Button("Stop presenting").ClickAsync();
        await Expect(phone.Page.GetByRole(AriaRole.Heading)).ToHaveTextAsync("The presentation has ended.");
    }

    [Fact]
    public async Task ALinkOpensAtItsTickEmbedsWithAWayBackAndCanBeRevoked()
    {
        await using var tab = await browser.ResumeAsync(personal);
        var saved = await personal.SaveAsync(Design.FromText("{lab: traffic, ports: 8}", title: "Lent"));
        await tab.ShowAsync($"/designs/{saved.Id}?tick=33");
        await tab.Button("Share").ClickAsync();
        var link = new Uri(await tab.Page.Locator(".copy-field input").First.InputValueAsync()).AbsolutePath;
        await tab.Button("Close").ClickAsync();

        await tab.ShowAsync("/embed" + link);
        await Expect(tab.Page.Locator("#app header")).ToBeHiddenAsync();
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("34");
        await tab.ShowAsync((await tab.Page.GetByLabel("Open in Latticework").GetAttributeAsync("href"))!);
        await Expect(tab.Tick()).ToHaveTextAsync("34");
        await Expect(tab.Status()).ToHaveTextAsync("Shared with you");

        await tab.ShowAsync($"/designs/{saved.Id}");
        await tab.Button("Share").ClickAsync();
        await tab.Page.Locator($".share li:has(a[href$='{link}']) button").ClickAsync();
        await Expect(tab.Page.Locator($".share a[href$='{link}']")).ToHaveCountAsync(0);
        await tab.Button("Close").ClickAsync();
        await tab.Page.EvaluateAsync("path => Blazor.navigateTo(path)", "/embed" + link);
        await Expect(tab.Page.GetByRole(AriaRole.Heading)).ToContainTextAsync("revoked");
    }

    [Fact]
    public async Task TheKeyboardReachesThePictureAndAxeFindsNothingSeriousInEitherTheme()
    {
        await using var tab = await browser.ResumeAsync(personal);
        await tab.ShowAsync("/embed/traffic/fetch-and-add");
        await tab.ShowAsync("/labs/traffic/tour");
        await tab.PauseAsync();
        await tab.Scene().PressAsync("]");
        await tab.Scene().PressAsync("Enter");
        await Expect(tab.Page.GetByTestId("inspector")).ToBeVisibleAsync();
        await tab.Button("Network").ClickAsync();
        await ExpectAccessibleAsync(tab);
        await tab.TabNamed("Files").ClickAsync();
        await tab.TabNamed("Tables").ClickAsync();
        await tab.Button("stages").ClickAsync();
        await ExpectAccessibleAsync(tab);
        foreach (var (path, ready) in new[] { ("/", ".card"), ("/designs", ".library") })
        {
            await tab.Page.EvaluateAsync("path => Blazor.navigateTo(path)", path);
            await tab.Page.Locator(ready).First.WaitForAsync();
            await ExpectAccessibleAsync(tab);
        }
    }

    private static async Task ExpectAccessibleAsync(Tab tab)
    {
        foreach (var next in (string[])["Dark theme", "Light theme"])
        {
            await tab.Button(next).ClickAsync();

            // Colours are still on their way for a moment.
            await tab.Page.WaitForTimeoutAsync(500);
            var faults = (await tab.Page.RunAxe()).Violations.Where(fault => fault.Impact is "serious" or "critical");
            Assert.True(!faults.Any(), string.Join('\n',
                faults.SelectMany(fault => fault.Nodes.Select(node => $"{next}, {fault.Id}: {node.Html} {node.Any.FirstOrDefault()?.Message}"))));
        }
    }

    private static Task AllShowAsync(Tab[] tabs, string tick) => Task.WhenAll(tabs.Select(tab => Expect(tab.Tick()).ToHaveTextAsync(tick)));

    [GeneratedRegex(@"/designs/\w+")]
    private static partial Regex SavedAddress();
}
