using System.Text;
using System.Xml.Linq;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Workbench;

[Collection(SharedServer.Name)]
public sealed class SweepScenario(Server server, Browser browser)
{
    [Fact]
    public async Task TwoKeysAreSweptFromTheFormOverTenSeedsAndTakenAwayAsCsvAndSvg()
    {
        await using var tab = await browser.ResumeAsync(server);
        var saved = await server.SaveAsync(Design.FromText("lab: traffic\nports: 16\nwarmup: 0\ncycles: 200\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");

        await tab.Button("Sweep Ports").ClickAsync();
        await Expect(tab.TabNamed("Sweep")).ToHaveAttributeAsync("aria-selected", "true");
        await tab.Page.GetByLabel("Values of Ports to sweep").FillAsync("4:16:x2");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.GetByLabel("Values of Ports to sweep")).ToHaveValueAsync("4, 8, 16");
        await tab.Page.Locator("[data-key=topology] .sweep").ClickAsync();
        await tab.SetAsync("seeds", "10");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");

        var rows = Encoding.UTF8.GetString((await tab.ExportAsync("Results (.csv)")).Content).TrimEnd().Split('\n');
        Assert.Equal(1 + (3 * 4 * 10), rows.Length);
        Assert.StartsWith("16,butterfly,10,4,", rows[^1]);
        await tab.UntilAsync(async () =>
            XDocument.Load(new MemoryStream((await tab.ExportAsync("This view")).Content)).Root!.Value.Contains("mean of 10 seeds", StringComparison.Ordinal));

        await tab.Button("Sweep Ports").ClickAsync();
        await tab.Page.Locator("[data-key=topology] .sweep").ClickAsync();
        await Expect(tab.TabNamed("Sweep")).ToHaveCountAsync(0);
    }
}
