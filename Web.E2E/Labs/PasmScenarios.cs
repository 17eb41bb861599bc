using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class PasmScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AStudentSmoothsTheirOwnImageAndComparesTheCases()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(Design.FromText("lab: pasm\n"))).Id}");
        await Expect(tab.Figure("Whole run")).ToHaveTextAsync("3403");

        // One bright pixel of 90, at row 5 and column 5, spreads into nine of 10.
        await tab.DropAsync(
            new DesignFile("dot.pgm", [.. "P5 32 32 255\n"u8, .. Enumerable.Range(0, 32 * 32).Select(pixel => (byte)(pixel == (5 * 32) + 5 ? 90 : 0))]));
        await Expect(tab.Figure("Whole run")).ToHaveTextAsync("11041");
        var smoothed = (await tab.ExportAsync("The resulting image")).Content[^(32 * 32)..];
        Assert.Equal((9, 10), (smoothed.Count(pixel => pixel > 0), smoothed[(4 * 32) + 6]));

        await tab.SetAsync("case", "1");
        await Expect(tab.Figure("Against lock step")).ToHaveTextAsync("1");
        await tab.PauseAsync();
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Button("Restart").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("0");
        await tab.Button("Next instruction").ClickAsync();
        await Expect(tab.Page.GetByText("16 of 16 PEs execute lea image,a0")).ToBeVisibleAsync();
    }
}
