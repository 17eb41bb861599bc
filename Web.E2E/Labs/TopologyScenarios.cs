using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class TopologyScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AStudentTypesABlockedPermutationSeesItCollideAndWalksItsPasses()
    {
        await using var tab = await browser.ResumeAsync(server);
        var saved = await server.SaveAsync(Design.FromText("lab: topology\nnetwork: omega\npermutation: identity\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");
        await Expect(tab.Figure("Passes")).ToHaveTextAsync("1");
        Assert.Empty(await tab.PixelsAsync(Role.Hot));

        await tab.Page.GetByText("Requests", new PageGetByTextOptions { Exact = true }).ClickAsync();
        await tab.SetAsync("permutation", "(0 6 4 7 3)(1 5)");
        await Expect(tab.Figure("Passes")).ToHaveTextAsync("2");
        await Expect(tab.Figure("Conflicts")).ToHaveTextAsync("4");
        await Expect(tab.Page.GetByTestId("caption")).ToHaveTextAsync("Link 1 out of stage 0 is wanted by requests 0, 4.");
        await tab.UntilAsync(async () => (await tab.PixelsAsync(Role.Hot)).Length > 0);

        // One pass alone has no conflict.
        await tab.Page.Locator("[data-control=pass] input").FillAsync("2");
        await tab.UntilAsync(async () => (await tab.PixelsAsync(Role.Hot)).Length == 0);

        // With no save under way, nothing else makes the session speak.
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        await tab.Button("Open in traffic").ClickAsync();
        await tab.Button("Open the other").ClickAsync();
        await Expect(tab.Figure("Throughput")).ToBeVisibleAsync();
    }
}
