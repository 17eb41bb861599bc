using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class MeshScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task ALecturerWatchesARingLockAndCuresItWithASecondChannel()
    {
        await using var tab = await browser.ResumeAsync(server);
        var saved = await server.SaveAsync(Design.FromText(
            "lab: mesh\ntopology: unidirectional-torus\nradix: [4]\nvcs: 1\ntrace: |\n  0 0 2 8\n  0 1 3 8\n  0 2 0 8\n  0 3 1 8\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");
        await Expect(tab.Page.GetByTestId("caption")).ToContainTextAsync("Deadlock: the front flits of 4 buffers wait only for each other");
        await Expect(tab.Button("Play")).ToBeVisibleAsync();
        await Expect(tab.Figure("In flight")).ToHaveTextAsync("4");
        await tab.UntilAsync(async () => (await tab.PixelsAsync(Role.Hot)).Length > 0);

        await tab.SetAsync("vcs", "2");
        await Expect(tab.Page.GetByTestId("caption")).Not.ToContainTextAsync("Deadlock");
        await tab.Scene().PressAsync("End");
        await Expect(tab.Figure("Delivered")).ToHaveTextAsync("4");
        await Expect(tab.Page.GetByText("Every message has arrived")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task AResearcherOpensABookSimFileAndTheFormEditsItInItsOwnSyntax()
    {
        await using var tab = await browser.ResumeAsync(server);
        var saved = await server.SaveAsync(
            Design.FromText("topology = mesh; k = 4; // small\nrouting_function = dor;\npacket_size = 1;\nsim_power = 1;\n", "small.cfg"));
        await tab.ShowAsync($"/designs/{saved.Id}");
        await Expect(tab.Figure("Zero-load latency")).ToHaveTextAsync("19.5");
        await Expect(tab.Page.GetByText("line 4: 'sim_power' is ignored", new PageGetByTextOptions { Exact = false })).ToBeVisibleAsync();
        await tab.SetAsync("packet_size", "3");
        await Expect(tab.Figure("Zero-load latency")).ToHaveTextAsync("21.5");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        Assert.Equal("topology = mesh; k = 4; // small\nrouting_function = dor;\npacket_size = 3;\nsim_power = 1;\n", await server.MainTextAsync(saved.Id));
    }
}
