using System.Net.Http.Json;
using Latticework.Web.E2E.Harness;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Workbench;

/// <summary>These stop their server, so each has its own.</summary>
[Collection(SharedServer.Name)]
public sealed class StoryScenarios(Browser browser)
{
    private const string ServerGone = "ERR_CONNECTION|ERR_EMPTY_RESPONSE|WebSocket";

    [Fact]
    public async Task ANewcomerJamsANetworkCuresItAndFindsTheirDesignAfterARestart()
    {
        await using var server = await Server.CreateAsync();
        await using var tab = await browser.OpenAsync(server);
        tab.AllowErrors(ServerGone);
        await tab.Page.GotoAsync("/");
        await tab.Page.GetByTestId("card").First.ClickAsync();
        await tab.PictureAsync();

        // The hot spot clogs the network: Pfister and Norton's bound is 1 / (1 + 0.25 · 15) = 0.21 of the 0.4 offered.
        await tab.Page.GetByLabel("Speed").SelectOptionAsync("60");
        await tab.ReachAsync(200);
        Assert.InRange(await tab.FigureAsync("Throughput"), 0.1, 0.3);
        var jammed = (await tab.PixelsAsync(Role.Hot)).Length;

        // Combining joins the run in progress, and the queues drain.
        var switched = await tab.TickAsync();
        await tab.Page.GetByText("turn combining on").ClickAsync();
        await Expect(tab.Button("Pairwise")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        Assert.True(await tab.TickAsync() >= switched, "The run started again.");
        await tab.ReachAsync(await tab.TickAsync() + 200);
        Assert.InRange(await tab.FigureAsync("Throughput"), 0.33, 0.47);
        Assert.InRange((await tab.PixelsAsync(Role.Hot)).Length, 1, jammed * 0.7);
        await Expect(tab.Page.GetByTestId("badge")).ToHaveClassAsync("badge good");

        await tab.SetAsync("ports", "32");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        await server.RestartAsync();
        await tab.Page.GotoAsync("/");
        await tab.Page.Locator(".recent a").ClickAsync();
        await tab.PictureAsync();
        await Expect(tab.Field("ports")).ToHaveValueAsync("32");
        Assert.Matches(@"\nports: 32 +# [^\n]+\n(.+\n)+combining: pairwise +# ", await tab.SourceAsync());

        // Reset brings the example back.
        await tab.Button("Reset").ClickAsync();
        await Expect(tab.Page.Locator(".view-lines")).ToContainTextAsync("ports: 16");
        await Expect(tab.Status()).ToBeEmptyAsync();
        Assert.Empty((await server.Http.GetFromJsonAsync<DesignSummary[]>("/api/designs"))!);
    }

    [Fact]
    public async Task EditsMadeWhileTheServerIsDeadAreSavedWhenItIsBack()
    {
        await using var server = await Server.CreateAsync();
        await using var tab = await browser.OpenAsync(server);
        tab.AllowErrors(ServerGone);
        var saved = await server.SaveAsync(Design.FromText("lab: traffic\nports: 8\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");
        await tab.TypeAtEndAsync("# before\n");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");

        await server.KillAsync();
        await Expect(tab.Status()).ToContainTextAsync("Reconnecting");
        await tab.TypeAtEndAsync("# meanwhile\n");
        await tab.TabNamed("Settings").ClickAsync();
        await tab.SetAsync("ports", "4");
        await server.StartAsync();

        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        const string Expected = "lab: traffic\nports: 4\n# before\n# meanwhile\n";
        Assert.Equal(Expected, await tab.SourceAsync());
        Assert.Equal(Expected, await server.MainTextAsync(saved.Id));
        await tab.ReachAsync(await tab.TickAsync() + 3);
    }
}
