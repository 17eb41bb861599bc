using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class LatticeScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AStudentBuildsAPipelineFromAnEmptyLatticeReloadsAndRunsIt()
    {
        await using var tab = await browser.ResumeAsync(server);
        var page = tab.Page;
        page.SetDefaultTimeout(20_000);
        var saved = await server.SaveAsync(Design.FromText("lab: lattice\nsize: 2\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");
        Task SavedAsync(string text) => tab.UntilAsync(async () => (await server.MainTextAsync(saved.Id)).Contains(text, StringComparison.Ordinal));
        async Task DragAsync(float fromColumn, float toColumn, string text)
        {
            // Along the first row of PEs. The picture is centred on cell 2 2, and fits 7.8 cells across and 6.7 down.
            await page.WaitForTimeoutAsync(300);
            var box = (await tab.Scene().BoundingBoxAsync())!;
            var cell = Math.Min((box.Width - 20) / 7.8f, (box.Height - 20) / 6.7f);
            var (x, y) = (box.X + (box.Width / 2) - (2 * cell), box.Y + (box.Height / 2) - cell);
            await page.Mouse.MoveAsync(x + (fromColumn * cell), y);
            await page.Mouse.DownAsync();
            await page.Mouse.MoveAsync(x + (toColumn * cell), y, new MouseMoveOptions { Steps = 4 });
            await page.Mouse.UpAsync();
            await SavedAsync(text);
        }

        async Task TypeAsync(string control, string text)
        {
            await page.Locator($"[data-control={control}] input").FillAsync(text);
            await page.Keyboard.PressAsync("Enter");
        }

        async Task ChooseAsync(string view, string tool)
        {
            await tab.TabNamed(view).ClickAsync();
            await page.Locator($"[data-control={tool}] button").ClickAsync();
        }

        await tab.SourceAsync();
        await tab.TypeAtEndAsync("program: code add; trace s; ports a, b; begin int s; s <- a; b <- s + 20 end.");
        await SavedAsync("20 end.");
        await ChooseAsync("Switches", "route");
        await DragAsync(1, -0.9f, "W2");
        await DragAsync(1, 3, "E2");
        await DragAsync(3, 4.9f, "\"1 2\"");
        await ChooseAsync("Codes", "codesDeposit");
        await TypeAsync("code", "add");
        await DragAsync(1, 3, "code: add");
        await ChooseAsync("Ports", "portsDeposit");
        foreach (var (side, name) in new[] { ("west", "a"), ("east", "b") })
        {
            await page.Locator("[data-control=side] select").SelectOptionAsync(side);
            await TypeAsync("port", name);
            await DragAsync(1, 3, side);
        }

        await ChooseAsync("IO", "ioDeposit");
        await TypeAsync("stream", "feed");
        await DragAsync(-0.9f, 0, "inputs");
        await TypeAsync("stream", "sum");
        await page.Locator("[data-control=direction] select").SelectOptionAsync("out");
        await DragAsync(4, 4.9f, "direction: out");

        await page.ReloadAsync();
        await tab.PictureAsync();
        await tab.TabNamed("Trace").ClickAsync();
        await Expect(page.GetByTestId("caption")).ToHaveTextAsync("Phase 1 ended at tick 4, halted.");
        await Expect(page.GetByText("41", new PageGetByTextOptions { Exact = true })).ToBeVisibleAsync();
    }
}
