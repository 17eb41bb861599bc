using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Workbench;

[Collection(SharedServer.Name)]
public sealed class GalleryScenario(Server server, Browser browser)
{
    [Fact]
    public async Task SearchFindsALabByItsWordsAndAStrangeFileIsToldWhatIsRead()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync("/labs/traffic");
        await Expect(tab.Page.GetByLabel("Help")).ToHaveAttributeAsync("href", "/help/labs/traffic");
        await tab.Page.Locator("#app .brand").ClickAsync();
        var (search, cards) = (tab.Page.Locator("#app").GetByLabel("Search the labs"), tab.Page.Locator("#app").GetByTestId("card"));

        await search.FillAsync("GDS");
        await Expect(cards.First).ToHaveAttributeAsync("href", "/labs/layout");
        await search.FillAsync("omega hot");
        await Expect(cards.First).ToHaveAttributeAsync("href", "/labs/traffic");
        await search.FillAsync("deadlock");
        await Expect(cards.First).ToHaveAttributeAsync("href", "/labs/mesh");
        await search.FillAsync("omega");
        await Expect(cards.First).ToHaveAttributeAsync("href", "/labs/topology");
        await search.FillAsync("xylophone");
        await Expect(cards).ToHaveCountAsync(0);
        await search.FillAsync("");
        await Expect(cards).ToHaveCountAsync(Engine.Labs.Catalog.Default.Labs.Count);

        tab.AllowErrors("422");
        await tab.DropAsync(new DesignFile("song.mp3", [0xFF, 0xFB, 0, 0]));
        await Expect(tab.Page.Locator(".mud-snackbar")).ToContainTextAsync("GDSII");
    }
}
